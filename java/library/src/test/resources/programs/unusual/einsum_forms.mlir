// Gives (s32[] 5, s32[2,2] {{1, 3}, {2, 4}}, s32[2] {21, 43}, s32[2] {3, 7}, s32[2,2] {{4, 6}, {40, 60}})
func.func @main() -> (tensor<i32>, tensor<2x2xi32>, tensor<2xi32>, tensor<2xi32>, tensor<2x2xi32>) {
  %m = stablehlo.constant dense<[[1, 2], [3, 4]]> : tensor<2x2xi32>
  %r = stablehlo.constant dense<[[1, 10]]> : tensor<1x2xi32>
  %trace = stablehlo.unary_einsum %m, config = "ii" : (tensor<2x2xi32>) -> tensor<i32>
  %flipped = stablehlo.unary_einsum %m, config = "ba" : (tensor<2x2xi32>) -> tensor<2x2xi32>
  %rows = stablehlo.einsum %m, %r, config = "...j,...j->..." : (tensor<2x2xi32>, tensor<1x2xi32>) -> tensor<2xi32>
  %sums = stablehlo.unary_einsum %m, config = "ab->a" : (tensor<2x2xi32>) -> tensor<2xi32>
  %outer = stablehlo.einsum %m, %r, config = "ab,cd->db" : (tensor<2x2xi32>, tensor<1x2xi32>) -> tensor<2x2xi32>
  return %trace, %flipped, %rows, %sums, %outer : tensor<i32>, tensor<2x2xi32>, tensor<2xi32>, tensor<2xi32>, tensor<2x2xi32>
}
