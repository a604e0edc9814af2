// Gives f32[2] {21, 43}
func.func @main() -> tensor<2xf32> {
  %a = stablehlo.constant dense<[[1.0, 2.0], [3.0, 4.0]]> : tensor<2x2xf32>
  %v = stablehlo.constant dense<[1.0, 10.0]> : tensor<2xf32>
  %y = stablehlo.einsum %a, %v, config = "ij,j->i" : (tensor<2x2xf32>, tensor<2xf32>) -> tensor<2xf32>
  return %y : tensor<2xf32>
}
