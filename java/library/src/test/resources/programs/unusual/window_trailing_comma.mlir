// Gives f32[1,2,1] {{{4}, {4}}}
func.func @main() -> tensor<1x2x1xf32> {
  %x = stablehlo.constant dense<1.0> : tensor<1x4x1xf32>
  %w = stablehlo.constant dense<2.0> : tensor<2x1x1xf32>
  %y = stablehlo.convolution(%x, %w) dim_numbers = [b, 0, f]x[0, i, o]->[b, 0, f], window = {stride = [2],} {batch_group_count = 1 : i64, feature_group_count = 1 : i64} : (tensor<1x4x1xf32>, tensor<2x1x1xf32>) -> tensor<1x2x1xf32>
  return %y : tensor<1x2x1xf32>
}
