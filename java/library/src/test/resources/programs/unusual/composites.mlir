// Gives (f32[] 1, f32[] 7)
// XLA has an operation for cosh, and none for lgamma.
func.func @main() -> (tensor<f32>, tensor<f32>) {
  %x = stablehlo.constant dense<0.0> : tensor<f32>
  %a = stablehlo.composite "chlo.cosh" %x {decomposition = @seven} : (tensor<f32>) -> tensor<f32>
  %b = stablehlo.composite "chlo.lgamma" %x {decomposition = @seven} : (tensor<f32>) -> tensor<f32>
  %c = mhlo.copy %b : tensor<f32>
  return %a, %c : tensor<f32>, tensor<f32>
}
func.func private @seven(%x: tensor<f32>) -> tensor<f32> {
  %y = stablehlo.constant dense<7.0> : tensor<f32>
  return %y : tensor<f32>
}
