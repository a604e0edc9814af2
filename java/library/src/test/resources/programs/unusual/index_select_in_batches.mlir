// Gives s32[2,2,1] {{{2}, {4}}, {{5}, {7}}}
func.func @main() -> tensor<2x2x1xi32> {
  %a = stablehlo.constant dense<[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]> : tensor<2x2x2xi32>
  %i = stablehlo.constant dense<[[1], [0]]> : tensor<2x1xi32>
  %f = "stablehlo.async_start"(%a, %i) ({
  ^bb0(%b: tensor<2x2x2xi32>, %j: tensor<2x1xi32>):
    %r = "stablehlo.torch_index_select"(%b, %j) {dim = -1 : i64, batch_dims = 1 : i64} : (tensor<2x2x2xi32>, tensor<2x1xi32>) -> tensor<2x2x1xi32>
    stablehlo.return %r : tensor<2x2x1xi32>
  }) : (tensor<2x2x2xi32>, tensor<2x1xi32>) -> !stablehlo.future<tensor<2x2x1xi32>>
  %y = "stablehlo.async_done"(%f) : (!stablehlo.future<tensor<2x2x1xi32>>) -> tensor<2x2x1xi32>
  return %y : tensor<2x2x1xi32>
}
