module @jit_special attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<91xf32>, %arg1: tensor<64xf32>, %arg2: tensor<64xf32>) -> (tensor<91xf32> {jax.result_info = "result[0][0]"}, tensor<91xf32> {jax.result_info = "result[0][1]"}, tensor<91xf32> {jax.result_info = "result[0][2]"}, tensor<91xf32> {jax.result_info = "result[0][3]"}, tensor<91xf32> {jax.result_info = "result[0][4]"}, tensor<91xf32> {jax.result_info = "result[0][5]"}, tensor<91xf32> {jax.result_info = "result[0][6]"}, tensor<91xf32> {jax.result_info = "result[1]"}, tensor<64xf32> {jax.result_info = "result[2]"}, tensor<64xf32> {jax.result_info = "result[3]"}) {
    %0 = chlo.erfc %arg0 : tensor<91xf32> -> tensor<91xf32>
    %1 = chlo.erf_inv %arg0 : tensor<91xf32> -> tensor<91xf32>
    %2 = chlo.lgamma %arg0 : tensor<91xf32> -> tensor<91xf32>
    %3 = chlo.digamma %arg0 : tensor<91xf32> -> tensor<91xf32>
    %4 = chlo.bessel_i1e %arg0 : tensor<91xf32> -> tensor<91xf32>
    %5 = chlo.sinh %arg0 : tensor<91xf32> -> tensor<91xf32>
    %6 = chlo.cosh %arg0 : tensor<91xf32> -> tensor<91xf32>
    %7 = chlo.atan %arg0 : tensor<91xf32> -> tensor<91xf32>
    %8 = chlo.zeta %arg1, %arg2 : tensor<64xf32>, tensor<64xf32> -> tensor<64xf32>
    %9 = chlo.polygamma %arg1, %arg2 : tensor<64xf32>, tensor<64xf32> -> tensor<64xf32>
    return %0, %1, %2, %3, %4, %5, %6, %7, %8, %9 : tensor<91xf32>, tensor<91xf32>, tensor<91xf32>, tensor<91xf32>, tensor<91xf32>, tensor<91xf32>, tensor<91xf32>, tensor<91xf32>, tensor<64xf32>, tensor<64xf32>
  }
}
