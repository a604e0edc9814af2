#loc1 = loc("x")
module @jit_with_gradients attributes {jax.uses_shape_polymorphism = false, mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<5x3xf32> loc("x")) -> (tensor<f32> {jax.result_info = "result"}) {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f32> loc(#loc2)
    %0 = stablehlo.tanh %arg0 : tensor<5x3xf32> loc(#loc3)
    %1 = stablehlo.reduce(%0 init: %cst) applies stablehlo.add across dimensions = [0, 1] : (tensor<5x3xf32>, tensor<f32>) -> tensor<f32> loc(#loc2)
    return %1 : tensor<f32> loc(#loc4)
  } loc(#loc)
} loc(#loc)
#loc = loc(unknown)
#loc2 = loc("jit(with_gradients)/reduce_sum")
#loc3 = loc("jit(with_gradients)/tanh")
#loc4 = loc("jit(with_gradients)")
