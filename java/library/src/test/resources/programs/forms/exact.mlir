module @jit_exact attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<2x49xf16>, %arg1: tensor<2x49xf32>, %arg2: tensor<2x49xf64>, %arg3: tensor<2x12xi8>, %arg4: tensor<2x12xui16>, %arg5: tensor<2x12xi32>, %arg6: tensor<2x12xui32>, %arg7: tensor<2x12xi64>, %arg8: tensor<2x12xui64>) -> (tensor<49xi16> {jax.result_info = "result[0]"}, tensor<49xi32> {jax.result_info = "result[1]"}, tensor<49xi64> {jax.result_info = "result[2]"}, tensor<12xi8> {jax.result_info = "result[3]"}, tensor<12xui16> {jax.result_info = "result[4]"}, tensor<12xi32> {jax.result_info = "result[5]"}, tensor<12xui32> {jax.result_info = "result[6]"}, tensor<12xi64> {jax.result_info = "result[7]"}, tensor<12xui64> {jax.result_info = "result[8]"}) {
    %0 = stablehlo.slice %arg0 [0:1, 0:49] : (tensor<2x49xf16>) -> tensor<1x49xf16>
    %1 = stablehlo.reshape %0 : (tensor<1x49xf16>) -> tensor<49xf16>
    %2 = stablehlo.slice %arg0 [1:2, 0:49] : (tensor<2x49xf16>) -> tensor<1x49xf16>
    %3 = stablehlo.reshape %2 : (tensor<1x49xf16>) -> tensor<49xf16>
    %4 = chlo.next_after %1, %3 : tensor<49xf16>, tensor<49xf16> -> tensor<49xf16>
    %5 = stablehlo.bitcast_convert %4 : (tensor<49xf16>) -> tensor<49xi16>
    %6 = stablehlo.slice %arg1 [0:1, 0:49] : (tensor<2x49xf32>) -> tensor<1x49xf32>
    %7 = stablehlo.reshape %6 : (tensor<1x49xf32>) -> tensor<49xf32>
    %8 = stablehlo.slice %arg1 [1:2, 0:49] : (tensor<2x49xf32>) -> tensor<1x49xf32>
    %9 = stablehlo.reshape %8 : (tensor<1x49xf32>) -> tensor<49xf32>
    %10 = chlo.next_after %7, %9 : tensor<49xf32>, tensor<49xf32> -> tensor<49xf32>
    %11 = stablehlo.bitcast_convert %10 : (tensor<49xf32>) -> tensor<49xi32>
    %12 = stablehlo.slice %arg2 [0:1, 0:49] : (tensor<2x49xf64>) -> tensor<1x49xf64>
    %13 = stablehlo.reshape %12 : (tensor<1x49xf64>) -> tensor<49xf64>
    %14 = stablehlo.slice %arg2 [1:2, 0:49] : (tensor<2x49xf64>) -> tensor<1x49xf64>
    %15 = stablehlo.reshape %14 : (tensor<1x49xf64>) -> tensor<49xf64>
    %16 = chlo.next_after %13, %15 : tensor<49xf64>, tensor<49xf64> -> tensor<49xf64>
    %17 = stablehlo.bitcast_convert %16 : (tensor<49xf64>) -> tensor<49xi64>
    %18 = stablehlo.slice %arg3 [0:1, 0:12] : (tensor<2x12xi8>) -> tensor<1x12xi8>
    %19 = stablehlo.reshape %18 : (tensor<1x12xi8>) -> tensor<12xi8>
    %20 = stablehlo.slice %arg3 [1:2, 0:12] : (tensor<2x12xi8>) -> tensor<1x12xi8>
    %21 = stablehlo.reshape %20 : (tensor<1x12xi8>) -> tensor<12xi8>
    %22 = chlo.mulhi %19, %21 : tensor<12xi8>, tensor<12xi8> -> tensor<12xi8>
    %23 = stablehlo.slice %arg4 [0:1, 0:12] : (tensor<2x12xui16>) -> tensor<1x12xui16>
    %24 = stablehlo.reshape %23 : (tensor<1x12xui16>) -> tensor<12xui16>
    %25 = stablehlo.slice %arg4 [1:2, 0:12] : (tensor<2x12xui16>) -> tensor<1x12xui16>
    %26 = stablehlo.reshape %25 : (tensor<1x12xui16>) -> tensor<12xui16>
    %27 = chlo.mulhi %24, %26 : tensor<12xui16>, tensor<12xui16> -> tensor<12xui16>
    %28 = stablehlo.slice %arg5 [0:1, 0:12] : (tensor<2x12xi32>) -> tensor<1x12xi32>
    %29 = stablehlo.reshape %28 : (tensor<1x12xi32>) -> tensor<12xi32>
    %30 = stablehlo.slice %arg5 [1:2, 0:12] : (tensor<2x12xi32>) -> tensor<1x12xi32>
    %31 = stablehlo.reshape %30 : (tensor<1x12xi32>) -> tensor<12xi32>
    %32 = chlo.mulhi %29, %31 : tensor<12xi32>, tensor<12xi32> -> tensor<12xi32>
    %33 = stablehlo.slice %arg6 [0:1, 0:12] : (tensor<2x12xui32>) -> tensor<1x12xui32>
    %34 = stablehlo.reshape %33 : (tensor<1x12xui32>) -> tensor<12xui32>
    %35 = stablehlo.slice %arg6 [1:2, 0:12] : (tensor<2x12xui32>) -> tensor<1x12xui32>
    %36 = stablehlo.reshape %35 : (tensor<1x12xui32>) -> tensor<12xui32>
    %37 = chlo.mulhi %34, %36 : tensor<12xui32>, tensor<12xui32> -> tensor<12xui32>
    %38 = stablehlo.slice %arg7 [0:1, 0:12] : (tensor<2x12xi64>) -> tensor<1x12xi64>
    %39 = stablehlo.reshape %38 : (tensor<1x12xi64>) -> tensor<12xi64>
    %40 = stablehlo.slice %arg7 [1:2, 0:12] : (tensor<2x12xi64>) -> tensor<1x12xi64>
    %41 = stablehlo.reshape %40 : (tensor<1x12xi64>) -> tensor<12xi64>
    %42 = chlo.mulhi %39, %41 : tensor<12xi64>, tensor<12xi64> -> tensor<12xi64>
    %43 = stablehlo.slice %arg8 [0:1, 0:12] : (tensor<2x12xui64>) -> tensor<1x12xui64>
    %44 = stablehlo.reshape %43 : (tensor<1x12xui64>) -> tensor<12xui64>
    %45 = stablehlo.slice %arg8 [1:2, 0:12] : (tensor<2x12xui64>) -> tensor<1x12xui64>
    %46 = stablehlo.reshape %45 : (tensor<1x12xui64>) -> tensor<12xui64>
    %47 = chlo.mulhi %44, %46 : tensor<12xui64>, tensor<12xui64> -> tensor<12xui64>
    return %5, %11, %17, %22, %27, %32, %37, %42, %47 : tensor<49xi16>, tensor<49xi32>, tensor<49xi64>, tensor<12xi8>, tensor<12xui16>, tensor<12xi32>, tensor<12xui32>, tensor<12xi64>, tensor<12xui64>
  }
}
