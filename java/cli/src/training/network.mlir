// For the launcher's ahead-of-time cache: it takes the compiler through layouts, blocks, the kernels
// for images, the packing of weights and attention.
func.func @main(%image: tensor<1x32x96x96xf32>) -> tensor<2304x64xf32> {
  %zero = stablehlo.constant dense<0.0> : tensor<f32>
  %lowest = stablehlo.constant dense<0xFF800000> : tensor<f32>
  %wide = stablehlo.iota dim = 0 : tensor<64x32x3x3xf32>
  %each = stablehlo.iota dim = 0 : tensor<64x1x3x3xf32>
  %weights = stablehlo.iota dim = 0 : tensor<64x64xf32>
  %bias = stablehlo.iota dim = 0 : tensor<64xf32>
  %0 = stablehlo.convolution(%image, %wide) dim_numbers = [b, f, 0, 1]x[o, i, 0, 1]->[b, f, 0, 1], window = {pad = [[1, 1], [1, 1]]} {batch_group_count = 1 : i64, feature_group_count = 1 : i64} : (tensor<1x32x96x96xf32>, tensor<64x32x3x3xf32>) -> tensor<1x64x96x96xf32>
  %1 = stablehlo.broadcast_in_dim %bias, dims = [1] : (tensor<64xf32>) -> tensor<1x64x96x96xf32>
  %2 = stablehlo.add %0, %1 : tensor<1x64x96x96xf32>
  %3 = stablehlo.convolution(%2, %each) dim_numbers = [b, f, 0, 1]x[o, i, 0, 1]->[b, f, 0, 1], window = {pad = [[1, 1], [1, 1]]} {batch_group_count = 1 : i64, feature_group_count = 64 : i64} : (tensor<1x64x96x96xf32>, tensor<64x1x3x3xf32>) -> tensor<1x64x96x96xf32>
  %4 = "stablehlo.reduce_window"(%3, %lowest) <{window_dimensions = array<i64: 1, 1, 2, 2>, window_strides = array<i64: 1, 1, 2, 2>}> ({
  ^bb0(%a: tensor<f32>, %b: tensor<f32>):
    %c = stablehlo.maximum %a, %b : tensor<f32>
    stablehlo.return %c : tensor<f32>
  }) : (tensor<1x64x96x96xf32>, tensor<f32>) -> tensor<1x64x48x48xf32>
  %5 = stablehlo.reshape %4 : (tensor<1x64x48x48xf32>) -> tensor<64x2304xf32>
  %6 = stablehlo.dot_general %5, %weights, contracting_dims = [0] x [0] : (tensor<64x2304xf32>, tensor<64x64xf32>) -> tensor<2304x64xf32>
  %7 = stablehlo.dot_general %6, %6, contracting_dims = [1] x [1] : (tensor<2304x64xf32>, tensor<2304x64xf32>) -> tensor<2304x2304xf32>
  %8 = stablehlo.tanh %7 : tensor<2304x2304xf32>
  %9 = stablehlo.reduce(%8 init: %zero) applies stablehlo.add across dimensions = [1] : (tensor<2304x2304xf32>, tensor<f32>) -> tensor<2304xf32>
  %10 = stablehlo.broadcast_in_dim %9, dims = [0] : (tensor<2304xf32>) -> tensor<2304x2304xf32>
  %11 = stablehlo.divide %8, %10 : tensor<2304x2304xf32>
  %12 = stablehlo.dot_general %11, %6, contracting_dims = [1] x [0] : (tensor<2304x2304xf32>, tensor<2304x64xf32>) -> tensor<2304x64xf32>
  %13 = chlo.erfc %12 : tensor<2304x64xf32> -> tensor<2304x64xf32>
  %14 = stablehlo.multiply %12, %13 : tensor<2304x64xf32>
  return %14 : tensor<2304x64xf32>
}
