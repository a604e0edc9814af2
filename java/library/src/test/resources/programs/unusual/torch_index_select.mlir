// Gives f32[2] {3, 1}
func.func @main() -> tensor<2xf32> {
  %a = stablehlo.constant dense<[1.0,2.0,3.0]> : tensor<3xf32>
  %i = stablehlo.constant dense<[2,0]> : tensor<2xi32>
  %r = "stablehlo.torch_index_select"(%a, %i) {dim = 0 : i64, batch_dims = 0 : i64} : (tensor<3xf32>, tensor<2xi32>) -> tensor<2xf32>
  return %r : tensor<2xf32>
}

