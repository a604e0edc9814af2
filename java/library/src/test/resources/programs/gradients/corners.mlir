module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<5xf64>, %arg1: tensor<5xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = call @relu6(%arg0) : (tensor<5xf64>) -> tensor<5xf64>
    %cst = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %2 = stablehlo.subtract %arg0, %1 : tensor<5xf64>
    %3 = call @hard_silu(%2) : (tensor<5xf64>) -> tensor<5xf64>
    %cst_0 = stablehlo.constant dense<2.000000e+02> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %5 = stablehlo.multiply %arg0, %4 : tensor<5xf64>
    %cst_1 = stablehlo.constant dense<9.000000e+02> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %7 = stablehlo.subtract %5, %6 : tensor<5xf64>
    %8 = call @silu(%7) : (tensor<5xf64>) -> tensor<5xf64>
    %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %9 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %10 = stablehlo.compare NE, %arg0, %9, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %11 = stablehlo.compare NE, %arg1, %arg1, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %12 = stablehlo.or %10, %11 : tensor<5xi1>
    %13 = stablehlo.log %arg1 : tensor<5xf64>
    %14 = stablehlo.multiply %arg0, %13 : tensor<5xf64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %15 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %16 = call @_where(%12, %14, %15) : (tensor<5xi1>, tensor<5xf64>, tensor<5xf64>) -> tensor<5xf64>
    %17 = stablehlo.broadcast_in_dim %arg0, dims = [0] : (tensor<5xf64>) -> tensor<5x1xf64>
    %18 = stablehlo.broadcast_in_dim %arg1, dims = [1] : (tensor<5xf64>) -> tensor<1x5xf64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %19 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<5x1xf64>
    %20 = stablehlo.compare NE, %17, %19, FLOAT : (tensor<5x1xf64>, tensor<5x1xf64>) -> tensor<5x1xi1>
    %21 = stablehlo.compare NE, %18, %18, FLOAT : (tensor<1x5xf64>, tensor<1x5xf64>) -> tensor<1x5xi1>
    %22 = stablehlo.broadcast_in_dim %20, dims = [0, 1] : (tensor<5x1xi1>) -> tensor<5x5xi1>
    %23 = stablehlo.broadcast_in_dim %21, dims = [0, 1] : (tensor<1x5xi1>) -> tensor<5x5xi1>
    %24 = stablehlo.or %22, %23 : tensor<5x5xi1>
    %25 = stablehlo.log_plus_one %18 : tensor<1x5xf64>
    %26 = stablehlo.broadcast_in_dim %17, dims = [0, 1] : (tensor<5x1xf64>) -> tensor<5x5xf64>
    %27 = stablehlo.broadcast_in_dim %25, dims = [0, 1] : (tensor<1x5xf64>) -> tensor<5x5xf64>
    %28 = stablehlo.multiply %26, %27 : tensor<5x5xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %29 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<f64>) -> tensor<5x1xf64>
    %30 = call @_where_0(%24, %28, %29) : (tensor<5x5xi1>, tensor<5x5xf64>, tensor<5x1xf64>) -> tensor<5x5xf64>
    %31 = stablehlo.slice %arg1 [0:1] : (tensor<5xf64>) -> tensor<1xf64>
    %32 = stablehlo.reshape %31 : (tensor<1xf64>) -> tensor<f64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %33 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %34 = stablehlo.subtract %arg0, %33 : tensor<5xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %35 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %36 = stablehlo.compare NE, %34, %35, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %37 = stablehlo.compare NE, %32, %32, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
    %38 = stablehlo.broadcast_in_dim %37, dims = [] : (tensor<i1>) -> tensor<5xi1>
    %39 = stablehlo.or %36, %38 : tensor<5xi1>
    %40 = stablehlo.log %32 : tensor<f64>
    %41 = stablehlo.broadcast_in_dim %40, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %42 = stablehlo.multiply %34, %41 : tensor<5xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %43 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %44 = call @_where(%39, %42, %43) : (tensor<5xi1>, tensor<5xf64>, tensor<5xf64>) -> tensor<5xf64>
    %cst_9 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %45 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %46 = stablehlo.add %34, %45 : tensor<5xf64>
    %47 = chlo.lgamma %46 : tensor<5xf64> -> tensor<5xf64>
    %48 = stablehlo.subtract %44, %47 : tensor<5xf64>
    %49 = stablehlo.broadcast_in_dim %32, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %50 = stablehlo.subtract %48, %49 : tensor<5xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %51 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %52 = stablehlo.compare LT, %34, %51, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %53 = call @round(%arg0) : (tensor<5xf64>) -> tensor<5xf64>
    %54 = stablehlo.compare NE, %53, %arg0, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %55 = stablehlo.or %52, %54 : tensor<5xi1>
    %cst_11 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %56 = call @_where_1(%55, %cst_11, %50) : (tensor<5xi1>, tensor<f64>, tensor<5xf64>) -> tensor<5xf64>
    %57 = stablehlo.iota dim = 0 : tensor<5xi64>
    %58 = stablehlo.convert %57 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %59 = stablehlo.broadcast_in_dim %cst_12, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %60 = stablehlo.add %58, %59 : tensor<5xf64>
    %61 = stablehlo.cosine %60 : tensor<5xf64>
    %62 = stablehlo.convert %61 : tensor<5xf64>
    %63 = stablehlo.multiply %0, %62 : tensor<5xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %64 = stablehlo.reduce(%63 init: %cst_13) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %65 = stablehlo.add %cst_14, %64 : tensor<f64>
    %66 = stablehlo.iota dim = 0 : tensor<5xi64>
    %67 = stablehlo.convert %66 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %68 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %69 = stablehlo.add %67, %68 : tensor<5xf64>
    %70 = stablehlo.cosine %69 : tensor<5xf64>
    %71 = stablehlo.convert %70 : tensor<5xf64>
    %72 = stablehlo.multiply %3, %71 : tensor<5xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %73 = stablehlo.reduce(%72 init: %cst_16) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %74 = stablehlo.add %65, %73 : tensor<f64>
    %75 = stablehlo.iota dim = 0 : tensor<5xi64>
    %76 = stablehlo.convert %75 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %77 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %78 = stablehlo.add %76, %77 : tensor<5xf64>
    %79 = stablehlo.cosine %78 : tensor<5xf64>
    %80 = stablehlo.convert %79 : tensor<5xf64>
    %81 = stablehlo.multiply %8, %80 : tensor<5xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %82 = stablehlo.reduce(%81 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %83 = stablehlo.add %74, %82 : tensor<f64>
    %84 = stablehlo.iota dim = 0 : tensor<5xi64>
    %85 = stablehlo.convert %84 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %86 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %87 = stablehlo.add %85, %86 : tensor<5xf64>
    %88 = stablehlo.cosine %87 : tensor<5xf64>
    %89 = stablehlo.convert %88 : tensor<5xf64>
    %90 = stablehlo.multiply %16, %89 : tensor<5xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %91 = stablehlo.reduce(%90 init: %cst_20) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %92 = stablehlo.add %83, %91 : tensor<f64>
    %93 = stablehlo.reshape %30 : (tensor<5x5xf64>) -> tensor<25xf64>
    %94 = stablehlo.iota dim = 0 : tensor<25xi64>
    %95 = stablehlo.convert %94 : (tensor<25xi64>) -> tensor<25xf64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %96 = stablehlo.broadcast_in_dim %cst_21, dims = [] : (tensor<f64>) -> tensor<25xf64>
    %97 = stablehlo.add %95, %96 : tensor<25xf64>
    %98 = stablehlo.cosine %97 : tensor<25xf64>
    %99 = stablehlo.convert %98 : tensor<25xf64>
    %100 = stablehlo.multiply %93, %99 : tensor<25xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %101 = stablehlo.reduce(%100 init: %cst_22) applies stablehlo.add across dimensions = [0] : (tensor<25xf64>, tensor<f64>) -> tensor<f64>
    %102 = stablehlo.add %92, %101 : tensor<f64>
    %103 = stablehlo.iota dim = 0 : tensor<5xi64>
    %104 = stablehlo.convert %103 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_23 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %105 = stablehlo.broadcast_in_dim %cst_23, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %106 = stablehlo.add %104, %105 : tensor<5xf64>
    %107 = stablehlo.cosine %106 : tensor<5xf64>
    %108 = stablehlo.convert %107 : tensor<5xf64>
    %109 = stablehlo.multiply %56, %108 : tensor<5xf64>
    %cst_24 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %110 = stablehlo.reduce(%109 init: %cst_24) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %111 = stablehlo.add %102, %110 : tensor<f64>
    return %111 : tensor<f64>
  }
  func.func private @relu6(%arg0: tensor<5xf64>) -> tensor<5xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %1 = stablehlo.maximum %arg0, %0 : tensor<5xf64>
    %cst_0 = stablehlo.constant dense<6.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %3 = stablehlo.minimum %1, %2 : tensor<5xf64>
    return %3 : tensor<5xf64>
  }
  func.func private @hard_silu(%arg0: tensor<5xf64>) -> tensor<5xf64> {
    %0 = call @hard_sigmoid(%arg0) : (tensor<5xf64>) -> tensor<5xf64>
    %1 = stablehlo.multiply %arg0, %0 : tensor<5xf64>
    return %1 : tensor<5xf64>
  }
  func.func private @hard_sigmoid(%arg0: tensor<5xf64>) -> tensor<5xf64> {
    %cst = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %1 = stablehlo.add %arg0, %0 : tensor<5xf64>
    %2 = call @relu6(%1) : (tensor<5xf64>) -> tensor<5xf64>
    %cst_0 = stablehlo.constant dense<6.000000e+00> : tensor<f64>
    %3 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %4 = stablehlo.divide %2, %3 : tensor<5xf64>
    return %4 : tensor<5xf64>
  }
  func.func private @silu(%arg0: tensor<5xf64>) -> tensor<5xf64> {
    %0 = stablehlo.negate %arg0 : tensor<5xf64>
    %1 = stablehlo.exponential %0 : tensor<5xf64>
    %cst = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %3 = stablehlo.add %2, %1 : tensor<5xf64>
    %cst_0 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %5 = stablehlo.divide %4, %3 : tensor<5xf64>
    %6 = stablehlo.multiply %arg0, %5 : tensor<5xf64>
    return %6 : tensor<5xf64>
  }
  func.func private @_where(%arg0: tensor<5xi1>, %arg1: tensor<5xf64>, %arg2: tensor<5xf64>) -> tensor<5xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<5xi1>, tensor<5xf64>
    return %0 : tensor<5xf64>
  }
  func.func private @_where_0(%arg0: tensor<5x5xi1>, %arg1: tensor<5x5xf64>, %arg2: tensor<5x1xf64>) -> tensor<5x5xf64> {
    %0 = stablehlo.broadcast_in_dim %arg2, dims = [0, 1] : (tensor<5x1xf64>) -> tensor<5x5xf64>
    %1 = stablehlo.select %arg0, %arg1, %0 : tensor<5x5xi1>, tensor<5x5xf64>
    return %1 : tensor<5x5xf64>
  }
  func.func private @round(%arg0: tensor<5xf64>) -> tensor<5xf64> {
    %0 = stablehlo.round_nearest_even %arg0 : tensor<5xf64>
    return %0 : tensor<5xf64>
  }
  func.func private @_where_1(%arg0: tensor<5xi1>, %arg1: tensor<f64>, %arg2: tensor<5xf64>) -> tensor<5xf64> {
    %0 = stablehlo.convert %arg1 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %2 = stablehlo.select %arg0, %1, %arg2 : tensor<5xi1>, tensor<5xf64>
    return %2 : tensor<5xf64>
  }
}
