module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<5x7xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = call @round(%arg0) : (tensor<5x7xf64>) -> tensor<5x7xf64>
    %1 = stablehlo.add %0, %arg0 : tensor<5x7xf64>
    %cst = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<5x7xf64>
    %3 = stablehlo.multiply %arg0, %2 : tensor<5x7xf64>
    %4 = stablehlo.subtract %1, %3 : tensor<5x7xf64>
    %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %5 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<f64>
    %6 = "stablehlo.reduce_window"(%arg0, %5) <{base_dilations = array<i64: 1, 1>, padding = dense<0> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 2, 3>, window_strides = array<i64: 2, 3>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %93 = stablehlo.add %arg1, %arg2 : tensor<f64>
      stablehlo.return %93 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<2x2xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %7 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<f64>
    %8 = "stablehlo.reduce_window"(%arg0, %7) <{base_dilations = array<i64: 2, 1>, padding = dense<[[1, 2], [0, 3]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 2>, window_dimensions = array<i64: 2, 3>, window_strides = array<i64: 1, 2>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %93 = stablehlo.add %arg1, %arg2 : tensor<f64>
      stablehlo.return %93 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<11x3xf64>
    %cst_2 = stablehlo.constant dense<0x7FF0000000000000> : tensor<f64>
    %9 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<f64>
    %10 = "stablehlo.reduce_window"(%arg0, %9) <{base_dilations = array<i64: 1, 1>, padding = dense<[[1, 1], [0, 1]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 3, 2>, window_strides = array<i64: 2, 1>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %93 = stablehlo.minimum %arg1, %arg2 : tensor<f64>
      stablehlo.return %93 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<3x7xf64>
    %11 = stablehlo.slice %arg0 [0:1, 0:1] : (tensor<5x7xf64>) -> tensor<1x1xf64>
    %12 = stablehlo.reshape %11 : (tensor<1x1xf64>) -> tensor<f64>
    %13 = stablehlo.broadcast_in_dim %12, dims = [] : (tensor<f64>) -> tensor<5x7xf64>
    %14 = stablehlo.add %4, %13 : tensor<5x7xf64>
    %15 = call @cummax(%14) : (tensor<5x7xf64>) -> tensor<5x7xf64>
    %16 = call @cummin(%arg0) : (tensor<5x7xf64>) -> tensor<5x7xf64>
    %17 = call @cumlogsumexp(%arg0) : (tensor<5x7xf64>) -> tensor<5x7xf64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %18 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<5x7xf64>
    %19 = stablehlo.compare NE, %4, %18, FLOAT : (tensor<5x7xf64>, tensor<5x7xf64>) -> tensor<5x7xi1>
    %20 = stablehlo.convert %19 : (tensor<5x7xi1>) -> tensor<5x7xf64>
    %21 = stablehlo.multiply %arg0, %20 : tensor<5x7xf64>
    %22 = call @cumprod(%21) : (tensor<5x7xf64>) -> tensor<5x7xf64>
    %23 = stablehlo.reshape %6 : (tensor<2x2xf64>) -> tensor<4xf64>
    %24 = stablehlo.iota dim = 0 : tensor<4xi64>
    %25 = stablehlo.convert %24 : (tensor<4xi64>) -> tensor<4xf64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %26 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<4xf64>
    %27 = stablehlo.add %25, %26 : tensor<4xf64>
    %28 = stablehlo.cosine %27 : tensor<4xf64>
    %29 = stablehlo.convert %28 : tensor<4xf64>
    %30 = stablehlo.multiply %23, %29 : tensor<4xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %31 = stablehlo.reduce(%30 init: %cst_5) applies stablehlo.add across dimensions = [0] : (tensor<4xf64>, tensor<f64>) -> tensor<f64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %32 = stablehlo.add %cst_6, %31 : tensor<f64>
    %33 = stablehlo.reshape %8 : (tensor<11x3xf64>) -> tensor<33xf64>
    %34 = stablehlo.iota dim = 0 : tensor<33xi64>
    %35 = stablehlo.convert %34 : (tensor<33xi64>) -> tensor<33xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %36 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<33xf64>
    %37 = stablehlo.add %35, %36 : tensor<33xf64>
    %38 = stablehlo.cosine %37 : tensor<33xf64>
    %39 = stablehlo.convert %38 : tensor<33xf64>
    %40 = stablehlo.multiply %33, %39 : tensor<33xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %41 = stablehlo.reduce(%40 init: %cst_8) applies stablehlo.add across dimensions = [0] : (tensor<33xf64>, tensor<f64>) -> tensor<f64>
    %42 = stablehlo.add %32, %41 : tensor<f64>
    %43 = stablehlo.reshape %10 : (tensor<3x7xf64>) -> tensor<21xf64>
    %44 = stablehlo.iota dim = 0 : tensor<21xi64>
    %45 = stablehlo.convert %44 : (tensor<21xi64>) -> tensor<21xf64>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %46 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<21xf64>
    %47 = stablehlo.add %45, %46 : tensor<21xf64>
    %48 = stablehlo.cosine %47 : tensor<21xf64>
    %49 = stablehlo.convert %48 : tensor<21xf64>
    %50 = stablehlo.multiply %43, %49 : tensor<21xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %51 = stablehlo.reduce(%50 init: %cst_10) applies stablehlo.add across dimensions = [0] : (tensor<21xf64>, tensor<f64>) -> tensor<f64>
    %52 = stablehlo.add %42, %51 : tensor<f64>
    %53 = stablehlo.reshape %15 : (tensor<5x7xf64>) -> tensor<35xf64>
    %54 = stablehlo.iota dim = 0 : tensor<35xi64>
    %55 = stablehlo.convert %54 : (tensor<35xi64>) -> tensor<35xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %56 = stablehlo.broadcast_in_dim %cst_11, dims = [] : (tensor<f64>) -> tensor<35xf64>
    %57 = stablehlo.add %55, %56 : tensor<35xf64>
    %58 = stablehlo.cosine %57 : tensor<35xf64>
    %59 = stablehlo.convert %58 : tensor<35xf64>
    %60 = stablehlo.multiply %53, %59 : tensor<35xf64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %61 = stablehlo.reduce(%60 init: %cst_12) applies stablehlo.add across dimensions = [0] : (tensor<35xf64>, tensor<f64>) -> tensor<f64>
    %62 = stablehlo.add %52, %61 : tensor<f64>
    %63 = stablehlo.reshape %16 : (tensor<5x7xf64>) -> tensor<35xf64>
    %64 = stablehlo.iota dim = 0 : tensor<35xi64>
    %65 = stablehlo.convert %64 : (tensor<35xi64>) -> tensor<35xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %66 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f64>) -> tensor<35xf64>
    %67 = stablehlo.add %65, %66 : tensor<35xf64>
    %68 = stablehlo.cosine %67 : tensor<35xf64>
    %69 = stablehlo.convert %68 : tensor<35xf64>
    %70 = stablehlo.multiply %63, %69 : tensor<35xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %71 = stablehlo.reduce(%70 init: %cst_14) applies stablehlo.add across dimensions = [0] : (tensor<35xf64>, tensor<f64>) -> tensor<f64>
    %72 = stablehlo.add %62, %71 : tensor<f64>
    %73 = stablehlo.reshape %17 : (tensor<5x7xf64>) -> tensor<35xf64>
    %74 = stablehlo.iota dim = 0 : tensor<35xi64>
    %75 = stablehlo.convert %74 : (tensor<35xi64>) -> tensor<35xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %76 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<35xf64>
    %77 = stablehlo.add %75, %76 : tensor<35xf64>
    %78 = stablehlo.cosine %77 : tensor<35xf64>
    %79 = stablehlo.convert %78 : tensor<35xf64>
    %80 = stablehlo.multiply %73, %79 : tensor<35xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %81 = stablehlo.reduce(%80 init: %cst_16) applies stablehlo.add across dimensions = [0] : (tensor<35xf64>, tensor<f64>) -> tensor<f64>
    %82 = stablehlo.add %72, %81 : tensor<f64>
    %83 = stablehlo.reshape %22 : (tensor<5x7xf64>) -> tensor<35xf64>
    %84 = stablehlo.iota dim = 0 : tensor<35xi64>
    %85 = stablehlo.convert %84 : (tensor<35xi64>) -> tensor<35xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %86 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<35xf64>
    %87 = stablehlo.add %85, %86 : tensor<35xf64>
    %88 = stablehlo.cosine %87 : tensor<35xf64>
    %89 = stablehlo.convert %88 : tensor<35xf64>
    %90 = stablehlo.multiply %83, %89 : tensor<35xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %91 = stablehlo.reduce(%90 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<35xf64>, tensor<f64>) -> tensor<f64>
    %92 = stablehlo.add %82, %91 : tensor<f64>
    return %92 : tensor<f64>
  }
  func.func private @round(%arg0: tensor<5x7xf64>) -> tensor<5x7xf64> {
    %0 = stablehlo.round_nearest_even %arg0 : tensor<5x7xf64>
    return %0 : tensor<5x7xf64>
  }
  func.func private @cummax(%arg0: tensor<5x7xf64>) -> tensor<5x7xf64> {
    %cst = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<f64>
    %1 = "stablehlo.reduce_window"(%arg0, %0) <{base_dilations = array<i64: 1, 1>, padding = dense<[[0, 0], [6, 0]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 1, 7>, window_strides = array<i64: 1, 1>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %2 = stablehlo.maximum %arg1, %arg2 : tensor<f64>
      stablehlo.return %2 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<5x7xf64>
    return %1 : tensor<5x7xf64>
  }
  func.func private @cummin(%arg0: tensor<5x7xf64>) -> tensor<5x7xf64> {
    %cst = stablehlo.constant dense<0x7FF0000000000000> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<f64>
    %1 = "stablehlo.reduce_window"(%arg0, %0) <{base_dilations = array<i64: 1, 1>, padding = dense<[[0, 4], [0, 0]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 5, 1>, window_strides = array<i64: 1, 1>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %2 = stablehlo.minimum %arg1, %arg2 : tensor<f64>
      stablehlo.return %2 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<5x7xf64>
    return %1 : tensor<5x7xf64>
  }
  func.func private @cumlogsumexp(%arg0: tensor<5x7xf64>) -> tensor<5x7xf64> {
    %cst = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %0 = "stablehlo.reduce_window"(%arg0, %cst) <{base_dilations = array<i64: 1, 1>, padding = dense<[[0, 0], [6, 0]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 1, 7>, window_strides = array<i64: 1, 1>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %1 = stablehlo.maximum %arg1, %arg2 : tensor<f64>
      %2 = stablehlo.subtract %arg1, %arg2 : tensor<f64>
      %3 = stablehlo.compare NE, %2, %2, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %4 = stablehlo.add %arg1, %arg2 : tensor<f64>
      %5 = stablehlo.abs %2 : tensor<f64>
      %6 = stablehlo.negate %5 : tensor<f64>
      %7 = stablehlo.exponential %6 : tensor<f64>
      %8 = stablehlo.log_plus_one %7 : tensor<f64>
      %9 = stablehlo.add %1, %8 : tensor<f64>
      %10 = stablehlo.select %3, %4, %9 : tensor<i1>, tensor<f64>
      stablehlo.return %10 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<5x7xf64>
    return %0 : tensor<5x7xf64>
  }
  func.func private @cumprod(%arg0: tensor<5x7xf64>) -> tensor<5x7xf64> {
    %cst = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %0 = "stablehlo.reduce_window"(%arg0, %cst) <{base_dilations = array<i64: 1, 1>, padding = dense<[[0, 0], [0, 6]]> : tensor<2x2xi64>, window_dilations = array<i64: 1, 1>, window_dimensions = array<i64: 1, 7>, window_strides = array<i64: 1, 1>}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %1 = stablehlo.multiply %arg1, %arg2 : tensor<f64>
      stablehlo.return %1 : tensor<f64>
    }) : (tensor<5x7xf64>, tensor<f64>) -> tensor<5x7xf64>
    return %0 : tensor<5x7xf64>
  }
}
