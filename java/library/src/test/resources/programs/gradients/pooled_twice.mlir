module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<5x6xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %cst = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<f64>
    %1 = "stablehlo.reduce_window"(%arg0, %0) <{base_dilations = array<i64: 1, 1>, padding = dense<[[1, 1], [0, 0]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 3, 2>, window_strides = array<i64: 2, 2>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %23 = stablehlo.maximum %arg1, %arg2 : tensor<f64>
      stablehlo.return %23 : tensor<f64>
    }) : (tensor<5x6xf64>, tensor<f64>) -> tensor<3x3xf64>
    %2 = stablehlo.multiply %1, %1 : tensor<3x3xf64>
    %3 = stablehlo.multiply %2, %1 : tensor<3x3xf64>
    %4 = stablehlo.multiply %1, %1 : tensor<3x3xf64>
    %cst_0 = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %5 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<3x3xf64>
    %6 = stablehlo.multiply %5, %4 : tensor<3x3xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %7 = stablehlo.reduce(%3 init: %cst_1) applies stablehlo.add across dimensions = [0, 1] : (tensor<3x3xf64>, tensor<f64>) -> tensor<f64>
    %cst_2 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %8 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<3x3xf64>
    %9 = stablehlo.multiply %8, %6 : tensor<3x3xf64>
    %cst_3 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %10 = stablehlo.pad %arg0, %cst_3, low = [1, 0], high = [1, 0], interior = [0, 0] : (tensor<5x6xf64>, tensor<f64>) -> tensor<7x6xf64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %11 = "stablehlo.select_and_scatter"(%10, %9, %cst_4) <{padding = dense<0> : tensor<2x2xi64>, window_dimensions = array<i64: 3, 2>, window_strides = array<i64: 2, 2>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %23 = stablehlo.compare GE, %arg1, %arg2, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      stablehlo.return %23 : tensor<i1>
    }, {
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %23 = stablehlo.add %arg1, %arg2 : tensor<f64>
      stablehlo.return %23 : tensor<f64>
    }) : (tensor<7x6xf64>, tensor<3x3xf64>, tensor<f64>) -> tensor<7x6xf64>
    %12 = stablehlo.slice %11 [1:6, 0:6] : (tensor<7x6xf64>) -> tensor<5x6xf64>
    %13 = stablehlo.reshape %12 : (tensor<5x6xf64>) -> tensor<30xf64>
    %14 = stablehlo.iota dim = 0 : tensor<30xi64>
    %15 = stablehlo.convert %14 : (tensor<30xi64>) -> tensor<30xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %16 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<f64>) -> tensor<30xf64>
    %17 = stablehlo.add %15, %16 : tensor<30xf64>
    %18 = stablehlo.cosine %17 : tensor<30xf64>
    %19 = stablehlo.convert %18 : tensor<30xf64>
    %20 = stablehlo.multiply %13, %19 : tensor<30xf64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %21 = stablehlo.reduce(%20 init: %cst_6) applies stablehlo.add across dimensions = [0] : (tensor<30xf64>, tensor<f64>) -> tensor<f64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %22 = stablehlo.add %cst_7, %21 : tensor<f64>
    return %22 : tensor<f64>
  }
}
