module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<6x4xf64>, %arg1: tensor<4xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %c = stablehlo.constant dense<true> : tensor<i1>
    %0 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i1>) -> tensor<6x6xi1>
    %1 = call @tril(%0) : (tensor<6x6xi1>) -> tensor<6x6xi1>
    %2 = stablehlo.reshape %arg0 : (tensor<6x4xf64>) -> tensor<1x6x2x2xf64>
    %3 = call @standardize(%arg0) : (tensor<6x4xf64>) -> tensor<6x4xf64>
    %4 = stablehlo.broadcast_in_dim %arg1, dims = [1] : (tensor<4xf64>) -> tensor<1x4xf64>
    %5 = stablehlo.broadcast_in_dim %4, dims = [0, 1] : (tensor<1x4xf64>) -> tensor<6x4xf64>
    %6 = stablehlo.multiply %3, %5 : tensor<6x4xf64>
    %7 = stablehlo.transpose %arg0, dims = [1, 0] : (tensor<6x4xf64>) -> tensor<4x6xf64>
    %8 = stablehlo.dot_general %arg0, %7, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<6x4xf64>, tensor<4x6xf64>) -> tensor<6x6xf64>
    %cst = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %9 = call @_where(%1, %8, %cst) : (tensor<6x6xi1>, tensor<6x6xf64>, tensor<f64>) -> tensor<6x6xf64>
    %cst_0 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %10 = stablehlo.reduce(%9 init: %cst_0) applies stablehlo.maximum across dimensions = [1] : (tensor<6x6xf64>, tensor<f64>) -> tensor<6xf64>
    %cst_1 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %11 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %12 = stablehlo.maximum %11, %10 : tensor<6xf64>
    %13 = stablehlo.broadcast_in_dim %12, dims = [0] : (tensor<6xf64>) -> tensor<6x1xf64>
    %cst_2 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %14 = call @_where_0(%1, %8, %cst_2) : (tensor<6x6xi1>, tensor<6x6xf64>, tensor<f64>) -> tensor<6x6xf64>
    %15 = stablehlo.broadcast_in_dim %13, dims = [0, 1] : (tensor<6x1xf64>) -> tensor<6x6xf64>
    %16 = stablehlo.subtract %14, %15 : tensor<6x6xf64>
    %17 = stablehlo.exponential %16 : tensor<6x6xf64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %18 = call @_where(%1, %17, %cst_3) : (tensor<6x6xi1>, tensor<6x6xf64>, tensor<f64>) -> tensor<6x6xf64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %19 = stablehlo.reduce(%18 init: %cst_4) applies stablehlo.add across dimensions = [1] : (tensor<6x6xf64>, tensor<f64>) -> tensor<6xf64>
    %20 = stablehlo.broadcast_in_dim %19, dims = [0] : (tensor<6xf64>) -> tensor<6x1xf64>
    %21 = stablehlo.broadcast_in_dim %20, dims = [0, 1] : (tensor<6x1xf64>) -> tensor<6x6xf64>
    %22 = stablehlo.divide %17, %21 : tensor<6x6xf64>
    %c_5 = stablehlo.constant dense<0> : tensor<i64>
    %23 = call @_where_1(%1, %22, %c_5) : (tensor<6x6xi1>, tensor<6x6xf64>, tensor<i64>) -> tensor<6x6xf64>
    %cst_6 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %24 = stablehlo.reduce(%arg0 init: %cst_6) applies stablehlo.maximum across dimensions = [0] : (tensor<6x4xf64>, tensor<f64>) -> tensor<4xf64>
    %cst_7 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %25 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<4xf64>
    %26 = stablehlo.maximum %25, %24 : tensor<4xf64>
    %27 = stablehlo.broadcast_in_dim %26, dims = [1] : (tensor<4xf64>) -> tensor<1x4xf64>
    %28 = stablehlo.broadcast_in_dim %27, dims = [0, 1] : (tensor<1x4xf64>) -> tensor<6x4xf64>
    %29 = stablehlo.subtract %arg0, %28 : tensor<6x4xf64>
    %30 = stablehlo.exponential %29 : tensor<6x4xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %31 = stablehlo.reduce(%30 init: %cst_8) applies stablehlo.add across dimensions = [0] : (tensor<6x4xf64>, tensor<f64>) -> tensor<4xf64>
    %32 = stablehlo.broadcast_in_dim %31, dims = [1] : (tensor<4xf64>) -> tensor<1x4xf64>
    %33 = stablehlo.broadcast_in_dim %32, dims = [0, 1] : (tensor<1x4xf64>) -> tensor<6x4xf64>
    %34 = stablehlo.divide %30, %33 : tensor<6x4xf64>
    %35 = stablehlo.transpose %arg0, dims = [1, 0] : (tensor<6x4xf64>) -> tensor<4x6xf64>
    %36 = stablehlo.dot_general %arg0, %35, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<6x4xf64>, tensor<4x6xf64>) -> tensor<6x6xf64>
    %cst_9 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %37 = call @_where_0(%1, %36, %cst_9) : (tensor<6x6xi1>, tensor<6x6xf64>, tensor<f64>) -> tensor<6x6xf64>
    %cst_10 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %38 = stablehlo.reduce(%37 init: %cst_10) applies stablehlo.maximum across dimensions = [1] : (tensor<6x6xf64>, tensor<f64>) -> tensor<6xf64>
    %cst_11 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %39 = stablehlo.broadcast_in_dim %cst_11, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %40 = stablehlo.maximum %39, %38 : tensor<6xf64>
    %41 = stablehlo.is_finite %40 : (tensor<6xf64>) -> tensor<6xi1>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %42 = stablehlo.broadcast_in_dim %cst_12, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %43 = stablehlo.select %41, %40, %42 : tensor<6xi1>, tensor<6xf64>
    %44 = stablehlo.broadcast_in_dim %43, dims = [0] : (tensor<6xf64>) -> tensor<6x1xf64>
    %45 = stablehlo.broadcast_in_dim %44, dims = [0, 1] : (tensor<6x1xf64>) -> tensor<6x6xf64>
    %46 = stablehlo.subtract %37, %45 : tensor<6x6xf64>
    %47 = stablehlo.exponential %46 : tensor<6x6xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %48 = stablehlo.reduce(%47 init: %cst_13) applies stablehlo.add across dimensions = [1] : (tensor<6x6xf64>, tensor<f64>) -> tensor<6xf64>
    %49 = stablehlo.sign %48 : tensor<6xf64>
    %50 = stablehlo.abs %48 : tensor<6xf64>
    %51 = stablehlo.log %50 : tensor<6xf64>
    %52 = stablehlo.add %51, %43 : tensor<6xf64>
    %53 = stablehlo.slice %arg0 [0:1, 0:4] : (tensor<6x4xf64>) -> tensor<1x4xf64>
    %54 = stablehlo.reshape %53 : (tensor<1x4xf64>) -> tensor<4xf64>
    %55 = stablehlo.broadcast_in_dim %54, dims = [1] : (tensor<4xf64>) -> tensor<1x4xf64>
    %56 = stablehlo.broadcast_in_dim %55, dims = [0, 1] : (tensor<1x4xf64>) -> tensor<6x4xf64>
    %57 = stablehlo.maximum %arg0, %56 : tensor<6x4xf64>
    %58 = stablehlo.broadcast_in_dim %55, dims = [0, 1] : (tensor<1x4xf64>) -> tensor<6x4xf64>
    %59 = stablehlo.subtract %arg0, %58 : tensor<6x4xf64>
    %60 = stablehlo.compare NE, %59, %59, FLOAT : (tensor<6x4xf64>, tensor<6x4xf64>) -> tensor<6x4xi1>
    %61 = stablehlo.broadcast_in_dim %55, dims = [0, 1] : (tensor<1x4xf64>) -> tensor<6x4xf64>
    %62 = stablehlo.add %arg0, %61 : tensor<6x4xf64>
    %63 = stablehlo.abs %59 : tensor<6x4xf64>
    %64 = stablehlo.negate %63 : tensor<6x4xf64>
    %65 = stablehlo.exponential %64 : tensor<6x4xf64>
    %66 = stablehlo.log_plus_one %65 : tensor<6x4xf64>
    %67 = stablehlo.add %57, %66 : tensor<6x4xf64>
    %68 = stablehlo.select %60, %62, %67 : tensor<6x4xi1>, tensor<6x4xf64>
    %69 = stablehlo.dot_general %2, %2, batching_dims = [0, 2] x [0, 2], contracting_dims = [3] x [3], precision = [DEFAULT, DEFAULT] : (tensor<1x6x2x2xf64>, tensor<1x6x2x2xf64>) -> tensor<1x2x6x6xf64>
    %70 = stablehlo.reshape %6 : (tensor<6x4xf64>) -> tensor<24xf64>
    %71 = stablehlo.iota dim = 0 : tensor<24xi64>
    %72 = stablehlo.convert %71 : (tensor<24xi64>) -> tensor<24xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %73 = stablehlo.broadcast_in_dim %cst_14, dims = [] : (tensor<f64>) -> tensor<24xf64>
    %74 = stablehlo.add %72, %73 : tensor<24xf64>
    %75 = stablehlo.cosine %74 : tensor<24xf64>
    %76 = stablehlo.convert %75 : tensor<24xf64>
    %77 = stablehlo.multiply %70, %76 : tensor<24xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %78 = stablehlo.reduce(%77 init: %cst_15) applies stablehlo.add across dimensions = [0] : (tensor<24xf64>, tensor<f64>) -> tensor<f64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %79 = stablehlo.add %cst_16, %78 : tensor<f64>
    %80 = stablehlo.reshape %23 : (tensor<6x6xf64>) -> tensor<36xf64>
    %81 = stablehlo.iota dim = 0 : tensor<36xi64>
    %82 = stablehlo.convert %81 : (tensor<36xi64>) -> tensor<36xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %83 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<36xf64>
    %84 = stablehlo.add %82, %83 : tensor<36xf64>
    %85 = stablehlo.cosine %84 : tensor<36xf64>
    %86 = stablehlo.convert %85 : tensor<36xf64>
    %87 = stablehlo.multiply %80, %86 : tensor<36xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %88 = stablehlo.reduce(%87 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<36xf64>, tensor<f64>) -> tensor<f64>
    %89 = stablehlo.add %79, %88 : tensor<f64>
    %90 = stablehlo.reshape %34 : (tensor<6x4xf64>) -> tensor<24xf64>
    %91 = stablehlo.iota dim = 0 : tensor<24xi64>
    %92 = stablehlo.convert %91 : (tensor<24xi64>) -> tensor<24xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %93 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<24xf64>
    %94 = stablehlo.add %92, %93 : tensor<24xf64>
    %95 = stablehlo.cosine %94 : tensor<24xf64>
    %96 = stablehlo.convert %95 : tensor<24xf64>
    %97 = stablehlo.multiply %90, %96 : tensor<24xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %98 = stablehlo.reduce(%97 init: %cst_20) applies stablehlo.add across dimensions = [0] : (tensor<24xf64>, tensor<f64>) -> tensor<f64>
    %99 = stablehlo.add %89, %98 : tensor<f64>
    %100 = stablehlo.iota dim = 0 : tensor<6xi64>
    %101 = stablehlo.convert %100 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %102 = stablehlo.broadcast_in_dim %cst_21, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %103 = stablehlo.add %101, %102 : tensor<6xf64>
    %104 = stablehlo.cosine %103 : tensor<6xf64>
    %105 = stablehlo.convert %104 : tensor<6xf64>
    %106 = stablehlo.multiply %52, %105 : tensor<6xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %107 = stablehlo.reduce(%106 init: %cst_22) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %108 = stablehlo.add %99, %107 : tensor<f64>
    %109 = stablehlo.reshape %68 : (tensor<6x4xf64>) -> tensor<24xf64>
    %110 = stablehlo.iota dim = 0 : tensor<24xi64>
    %111 = stablehlo.convert %110 : (tensor<24xi64>) -> tensor<24xf64>
    %cst_23 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %112 = stablehlo.broadcast_in_dim %cst_23, dims = [] : (tensor<f64>) -> tensor<24xf64>
    %113 = stablehlo.add %111, %112 : tensor<24xf64>
    %114 = stablehlo.cosine %113 : tensor<24xf64>
    %115 = stablehlo.convert %114 : tensor<24xf64>
    %116 = stablehlo.multiply %109, %115 : tensor<24xf64>
    %cst_24 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %117 = stablehlo.reduce(%116 init: %cst_24) applies stablehlo.add across dimensions = [0] : (tensor<24xf64>, tensor<f64>) -> tensor<f64>
    %118 = stablehlo.add %108, %117 : tensor<f64>
    %119 = stablehlo.reshape %69 : (tensor<1x2x6x6xf64>) -> tensor<72xf64>
    %120 = stablehlo.iota dim = 0 : tensor<72xi64>
    %121 = stablehlo.convert %120 : (tensor<72xi64>) -> tensor<72xf64>
    %cst_25 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %122 = stablehlo.broadcast_in_dim %cst_25, dims = [] : (tensor<f64>) -> tensor<72xf64>
    %123 = stablehlo.add %121, %122 : tensor<72xf64>
    %124 = stablehlo.cosine %123 : tensor<72xf64>
    %125 = stablehlo.convert %124 : tensor<72xf64>
    %126 = stablehlo.multiply %119, %125 : tensor<72xf64>
    %cst_26 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %127 = stablehlo.reduce(%126 init: %cst_26) applies stablehlo.add across dimensions = [0] : (tensor<72xf64>, tensor<f64>) -> tensor<f64>
    %128 = stablehlo.add %118, %127 : tensor<f64>
    return %128 : tensor<f64>
  }
  func.func private @tril(%arg0: tensor<6x6xi1>) -> tensor<6x6xi1> {
    %0 = stablehlo.iota dim = 0 : tensor<6x6xi64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %1 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i64>) -> tensor<6x6xi64>
    %2 = stablehlo.add %0, %1 : tensor<6x6xi64>
    %3 = stablehlo.iota dim = 1 : tensor<6x6xi64>
    %4 = stablehlo.compare GE, %2, %3, SIGNED : (tensor<6x6xi64>, tensor<6x6xi64>) -> tensor<6x6xi1>
    %c_0 = stablehlo.constant dense<false> : tensor<i1>
    %5 = stablehlo.broadcast_in_dim %c_0, dims = [] : (tensor<i1>) -> tensor<6x6xi1>
    %6 = stablehlo.select %4, %arg0, %5 : tensor<6x6xi1>, tensor<6x6xi1>
    return %6 : tensor<6x6xi1>
  }
  func.func private @standardize(%arg0: tensor<6x4xf64>) -> tensor<6x4xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.reduce(%arg0 init: %cst) applies stablehlo.add across dimensions = [1] : (tensor<6x4xf64>, tensor<f64>) -> tensor<6xf64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [0] : (tensor<6xf64>) -> tensor<6x1xf64>
    %cst_0 = stablehlo.constant dense<4.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<6x1xf64>
    %3 = stablehlo.divide %1, %2 : tensor<6x1xf64>
    %4 = chlo.square %arg0 : tensor<6x4xf64> -> tensor<6x4xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %5 = stablehlo.reduce(%4 init: %cst_1) applies stablehlo.add across dimensions = [1] : (tensor<6x4xf64>, tensor<f64>) -> tensor<6xf64>
    %6 = stablehlo.broadcast_in_dim %5, dims = [0] : (tensor<6xf64>) -> tensor<6x1xf64>
    %cst_2 = stablehlo.constant dense<4.000000e+00> : tensor<f64>
    %7 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<6x1xf64>
    %8 = stablehlo.divide %6, %7 : tensor<6x1xf64>
    %9 = chlo.square %3 : tensor<6x1xf64> -> tensor<6x1xf64>
    %10 = stablehlo.subtract %8, %9 : tensor<6x1xf64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %11 = call @clip(%10, %c) : (tensor<6x1xf64>, tensor<i64>) -> tensor<6x1xf64>
    %12 = stablehlo.broadcast_in_dim %3, dims = [0, 1] : (tensor<6x1xf64>) -> tensor<6x4xf64>
    %13 = stablehlo.subtract %arg0, %12 : tensor<6x4xf64>
    %cst_3 = stablehlo.constant dense<1.000000e-05> : tensor<f64>
    %14 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<6x1xf64>
    %15 = stablehlo.add %11, %14 : tensor<6x1xf64>
    %16 = stablehlo.rsqrt %15 : tensor<6x1xf64>
    %17 = stablehlo.broadcast_in_dim %16, dims = [0, 1] : (tensor<6x1xf64>) -> tensor<6x4xf64>
    %18 = stablehlo.multiply %13, %17 : tensor<6x4xf64>
    return %18 : tensor<6x4xf64>
  }
  func.func private @clip(%arg0: tensor<6x1xf64>, %arg1: tensor<i64>) -> tensor<6x1xf64> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<6x1xf64>
    %2 = stablehlo.maximum %1, %arg0 : tensor<6x1xf64>
    return %2 : tensor<6x1xf64>
  }
  func.func private @_where(%arg0: tensor<6x6xi1>, %arg1: tensor<6x6xf64>, %arg2: tensor<f64>) -> tensor<6x6xf64> {
    %0 = stablehlo.broadcast_in_dim %arg2, dims = [] : (tensor<f64>) -> tensor<6x6xf64>
    %1 = stablehlo.select %arg0, %arg1, %0 : tensor<6x6xi1>, tensor<6x6xf64>
    return %1 : tensor<6x6xf64>
  }
  func.func private @_where_0(%arg0: tensor<6x6xi1>, %arg1: tensor<6x6xf64>, %arg2: tensor<f64>) -> tensor<6x6xf64> {
    %0 = stablehlo.convert %arg2 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<6x6xf64>
    %2 = stablehlo.select %arg0, %arg1, %1 : tensor<6x6xi1>, tensor<6x6xf64>
    return %2 : tensor<6x6xf64>
  }
  func.func private @_where_1(%arg0: tensor<6x6xi1>, %arg1: tensor<6x6xf64>, %arg2: tensor<i64>) -> tensor<6x6xf64> {
    %0 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<6x6xf64>
    %2 = stablehlo.select %arg0, %arg1, %1 : tensor<6x6xi1>, tensor<6x6xf64>
    return %2 : tensor<6x6xf64>
  }
}
