module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<5xf64>, %arg1: tensor<5xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = call @relu6(%arg0) : (tensor<5xf64>) -> tensor<5xf64>
    %cst = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %2 = stablehlo.subtract %arg0, %1 : tensor<5xf64>
    %3 = call @hard_silu(%2) : (tensor<5xf64>) -> tensor<5xf64>
    %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %5 = stablehlo.compare NE, %arg0, %4, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %6 = stablehlo.compare NE, %arg1, %arg1, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %7 = stablehlo.or %5, %6 : tensor<5xi1>
    %8 = stablehlo.log %arg1 : tensor<5xf64>
    %9 = stablehlo.multiply %arg0, %8 : tensor<5xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %10 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %11 = call @_where(%7, %9, %10) : (tensor<5xi1>, tensor<5xf64>, tensor<5xf64>) -> tensor<5xf64>
    %12 = stablehlo.broadcast_in_dim %arg0, dims = [0] : (tensor<5xf64>) -> tensor<5x1xf64>
    %13 = stablehlo.broadcast_in_dim %arg1, dims = [1] : (tensor<5xf64>) -> tensor<1x5xf64>
    %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %14 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<5x1xf64>
    %15 = stablehlo.compare NE, %12, %14, FLOAT : (tensor<5x1xf64>, tensor<5x1xf64>) -> tensor<5x1xi1>
    %16 = stablehlo.compare NE, %13, %13, FLOAT : (tensor<1x5xf64>, tensor<1x5xf64>) -> tensor<1x5xi1>
    %17 = stablehlo.broadcast_in_dim %15, dims = [0, 1] : (tensor<5x1xi1>) -> tensor<5x5xi1>
    %18 = stablehlo.broadcast_in_dim %16, dims = [0, 1] : (tensor<1x5xi1>) -> tensor<5x5xi1>
    %19 = stablehlo.or %17, %18 : tensor<5x5xi1>
    %20 = stablehlo.log_plus_one %13 : tensor<1x5xf64>
    %21 = stablehlo.broadcast_in_dim %12, dims = [0, 1] : (tensor<5x1xf64>) -> tensor<5x5xf64>
    %22 = stablehlo.broadcast_in_dim %20, dims = [0, 1] : (tensor<1x5xf64>) -> tensor<5x5xf64>
    %23 = stablehlo.multiply %21, %22 : tensor<5x5xf64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %24 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<5x1xf64>
    %25 = call @_where_0(%19, %23, %24) : (tensor<5x5xi1>, tensor<5x5xf64>, tensor<5x1xf64>) -> tensor<5x5xf64>
    %26 = stablehlo.slice %arg1 [0:1] : (tensor<5xf64>) -> tensor<1xf64>
    %27 = stablehlo.reshape %26 : (tensor<1xf64>) -> tensor<f64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %28 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %29 = stablehlo.subtract %arg0, %28 : tensor<5xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %30 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %31 = stablehlo.compare NE, %29, %30, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %32 = stablehlo.compare NE, %27, %27, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
    %33 = stablehlo.broadcast_in_dim %32, dims = [] : (tensor<i1>) -> tensor<5xi1>
    %34 = stablehlo.or %31, %33 : tensor<5xi1>
    %35 = stablehlo.log %27 : tensor<f64>
    %36 = stablehlo.broadcast_in_dim %35, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %37 = stablehlo.multiply %29, %36 : tensor<5xf64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %38 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %39 = call @_where(%34, %37, %38) : (tensor<5xi1>, tensor<5xf64>, tensor<5xf64>) -> tensor<5xf64>
    %cst_7 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %40 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %41 = stablehlo.add %29, %40 : tensor<5xf64>
    %42 = chlo.lgamma %41 : tensor<5xf64> -> tensor<5xf64>
    %43 = stablehlo.subtract %39, %42 : tensor<5xf64>
    %44 = stablehlo.broadcast_in_dim %27, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %45 = stablehlo.subtract %43, %44 : tensor<5xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %46 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %47 = stablehlo.compare LT, %29, %46, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %48 = call @round(%arg0) : (tensor<5xf64>) -> tensor<5xf64>
    %49 = stablehlo.compare NE, %48, %arg0, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %50 = stablehlo.or %47, %49 : tensor<5xi1>
    %cst_9 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %51 = call @_where_1(%50, %cst_9, %45) : (tensor<5xi1>, tensor<f64>, tensor<5xf64>) -> tensor<5xf64>
    %52 = stablehlo.iota dim = 0 : tensor<5xi64>
    %53 = stablehlo.convert %52 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %54 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %55 = stablehlo.add %53, %54 : tensor<5xf64>
    %56 = stablehlo.cosine %55 : tensor<5xf64>
    %57 = stablehlo.convert %56 : tensor<5xf64>
    %58 = stablehlo.multiply %0, %57 : tensor<5xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %59 = stablehlo.reduce(%58 init: %cst_11) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %60 = stablehlo.add %cst_12, %59 : tensor<f64>
    %61 = stablehlo.iota dim = 0 : tensor<5xi64>
    %62 = stablehlo.convert %61 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %63 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %64 = stablehlo.add %62, %63 : tensor<5xf64>
    %65 = stablehlo.cosine %64 : tensor<5xf64>
    %66 = stablehlo.convert %65 : tensor<5xf64>
    %67 = stablehlo.multiply %3, %66 : tensor<5xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %68 = stablehlo.reduce(%67 init: %cst_14) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %69 = stablehlo.add %60, %68 : tensor<f64>
    %70 = stablehlo.iota dim = 0 : tensor<5xi64>
    %71 = stablehlo.convert %70 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %72 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %73 = stablehlo.add %71, %72 : tensor<5xf64>
    %74 = stablehlo.cosine %73 : tensor<5xf64>
    %75 = stablehlo.convert %74 : tensor<5xf64>
    %76 = stablehlo.multiply %11, %75 : tensor<5xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %77 = stablehlo.reduce(%76 init: %cst_16) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %78 = stablehlo.add %69, %77 : tensor<f64>
    %79 = stablehlo.reshape %25 : (tensor<5x5xf64>) -> tensor<25xf64>
    %80 = stablehlo.iota dim = 0 : tensor<25xi64>
    %81 = stablehlo.convert %80 : (tensor<25xi64>) -> tensor<25xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %82 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<25xf64>
    %83 = stablehlo.add %81, %82 : tensor<25xf64>
    %84 = stablehlo.cosine %83 : tensor<25xf64>
    %85 = stablehlo.convert %84 : tensor<25xf64>
    %86 = stablehlo.multiply %79, %85 : tensor<25xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %87 = stablehlo.reduce(%86 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<25xf64>, tensor<f64>) -> tensor<f64>
    %88 = stablehlo.add %78, %87 : tensor<f64>
    %89 = stablehlo.iota dim = 0 : tensor<5xi64>
    %90 = stablehlo.convert %89 : (tensor<5xi64>) -> tensor<5xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %91 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %92 = stablehlo.add %90, %91 : tensor<5xf64>
    %93 = stablehlo.cosine %92 : tensor<5xf64>
    %94 = stablehlo.convert %93 : tensor<5xf64>
    %95 = stablehlo.multiply %51, %94 : tensor<5xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %96 = stablehlo.reduce(%95 init: %cst_20) applies stablehlo.add across dimensions = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<f64>
    %97 = stablehlo.add %88, %96 : tensor<f64>
    return %97 : tensor<f64>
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
