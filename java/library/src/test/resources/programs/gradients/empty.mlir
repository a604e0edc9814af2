module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<0x3xf64>, %arg1: tensor<3xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.reduce(%arg0 init: %cst) applies stablehlo.add across dimensions = [0] : (tensor<0x3xf64>, tensor<f64>) -> tensor<3xf64>
    %1 = stablehlo.add %0, %arg1 : tensor<3xf64>
    %2 = stablehlo.transpose %arg0, dims = [1, 0] : (tensor<0x3xf64>) -> tensor<3x0xf64>
    %3 = stablehlo.dot_general %2, %arg0, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<3x0xf64>, tensor<0x3xf64>) -> tensor<3x3xf64>
    %4 = stablehlo.dot_general %3, %arg1, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<3x3xf64>, tensor<3xf64>) -> tensor<3xf64>
    %5 = stablehlo.broadcast_in_dim %arg1, dims = [1] : (tensor<3xf64>) -> tensor<1x3xf64>
    %6 = stablehlo.concatenate %arg0, %5, dim = 0 : (tensor<0x3xf64>, tensor<1x3xf64>) -> tensor<1x3xf64>
    %cst_0 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %7 = stablehlo.reduce(%arg0 init: %cst_0) applies stablehlo.multiply across dimensions = [0] : (tensor<0x3xf64>, tensor<f64>) -> tensor<3xf64>
    %8 = stablehlo.multiply %7, %arg1 : tensor<3xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %9 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<0x3xf64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %10 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i64>) -> tensor<0xi64>
    %11 = stablehlo.slice %arg0 [0:0, 0:1] : (tensor<0x3xf64>) -> tensor<0x1xf64>
    %12 = stablehlo.reshape %11 : (tensor<0x1xf64>) -> tensor<0xf64>
    %c_2 = stablehlo.constant dense<0> : tensor<i64>
    %13 = stablehlo.broadcast_in_dim %c_2, dims = [] : (tensor<i64>) -> tensor<0xi64>
    %14 = stablehlo.compare LT, %10, %13, SIGNED : (tensor<0xi64>, tensor<0xi64>) -> tensor<0xi1>
    %c_3 = stablehlo.constant dense<3> : tensor<i64>
    %15 = stablehlo.broadcast_in_dim %c_3, dims = [] : (tensor<i64>) -> tensor<0xi64>
    %16 = stablehlo.add %10, %15 : tensor<0xi64>
    %17 = stablehlo.select %14, %16, %10 : tensor<0xi1>, tensor<0xi64>
    %18 = stablehlo.convert %17 : (tensor<0xi64>) -> tensor<0xi32>
    %19 = stablehlo.broadcast_in_dim %18, dims = [0] : (tensor<0xi32>) -> tensor<0x1xi32>
    %20 = stablehlo.slice %arg1 [0:1] : (tensor<3xf64>) -> tensor<1xf64>
    %21 = stablehlo.reshape %20 : (tensor<1xf64>) -> tensor<f64>
    %22 = call @_pad(%arg0, %21) : (tensor<0x3xf64>, tensor<f64>) -> tensor<2x5xf64>
    %23 = stablehlo.iota dim = 0 : tensor<3xi64>
    %24 = stablehlo.convert %23 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %25 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %26 = stablehlo.add %24, %25 : tensor<3xf64>
    %27 = stablehlo.cosine %26 : tensor<3xf64>
    %28 = stablehlo.convert %27 : tensor<3xf64>
    %29 = stablehlo.multiply %1, %28 : tensor<3xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %30 = stablehlo.reduce(%29 init: %cst_5) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %31 = stablehlo.add %cst_6, %30 : tensor<f64>
    %32 = stablehlo.iota dim = 0 : tensor<3xi64>
    %33 = stablehlo.convert %32 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %34 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %35 = stablehlo.add %33, %34 : tensor<3xf64>
    %36 = stablehlo.cosine %35 : tensor<3xf64>
    %37 = stablehlo.convert %36 : tensor<3xf64>
    %38 = stablehlo.multiply %4, %37 : tensor<3xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %39 = stablehlo.reduce(%38 init: %cst_8) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %40 = stablehlo.add %31, %39 : tensor<f64>
    %41 = stablehlo.reshape %6 : (tensor<1x3xf64>) -> tensor<3xf64>
    %42 = stablehlo.iota dim = 0 : tensor<3xi64>
    %43 = stablehlo.convert %42 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %44 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %45 = stablehlo.add %43, %44 : tensor<3xf64>
    %46 = stablehlo.cosine %45 : tensor<3xf64>
    %47 = stablehlo.convert %46 : tensor<3xf64>
    %48 = stablehlo.multiply %41, %47 : tensor<3xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %49 = stablehlo.reduce(%48 init: %cst_10) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %50 = stablehlo.add %40, %49 : tensor<f64>
    %51 = stablehlo.iota dim = 0 : tensor<3xi64>
    %52 = stablehlo.convert %51 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %53 = stablehlo.broadcast_in_dim %cst_11, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %54 = stablehlo.add %52, %53 : tensor<3xf64>
    %55 = stablehlo.cosine %54 : tensor<3xf64>
    %56 = stablehlo.convert %55 : tensor<3xf64>
    %57 = stablehlo.multiply %8, %56 : tensor<3xf64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %58 = stablehlo.reduce(%57 init: %cst_12) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %59 = stablehlo.add %50, %58 : tensor<f64>
    %60 = stablehlo.iota dim = 0 : tensor<3xi64>
    %61 = stablehlo.convert %60 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %62 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %63 = stablehlo.add %61, %62 : tensor<3xf64>
    %64 = stablehlo.cosine %63 : tensor<3xf64>
    %65 = stablehlo.convert %64 : tensor<3xf64>
    %66 = stablehlo.multiply %arg1, %65 : tensor<3xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %67 = stablehlo.reduce(%66 init: %cst_14) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %68 = stablehlo.add %59, %67 : tensor<f64>
    %69 = stablehlo.reshape %9 : (tensor<0x3xf64>) -> tensor<0xf64>
    %70 = stablehlo.iota dim = 0 : tensor<0xi64>
    %71 = stablehlo.convert %70 : (tensor<0xi64>) -> tensor<0xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %72 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<0xf64>
    %73 = stablehlo.add %71, %72 : tensor<0xf64>
    %74 = stablehlo.cosine %73 : tensor<0xf64>
    %75 = stablehlo.convert %74 : tensor<0xf64>
    %76 = stablehlo.multiply %69, %75 : tensor<0xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %77 = stablehlo.reduce(%76 init: %cst_16) applies stablehlo.add across dimensions = [0] : (tensor<0xf64>, tensor<f64>) -> tensor<f64>
    %78 = stablehlo.add %68, %77 : tensor<f64>
    %79 = stablehlo.iota dim = 0 : tensor<3xi64>
    %80 = stablehlo.convert %79 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %81 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %82 = stablehlo.add %80, %81 : tensor<3xf64>
    %83 = stablehlo.cosine %82 : tensor<3xf64>
    %84 = stablehlo.convert %83 : tensor<3xf64>
    %85 = stablehlo.multiply %arg1, %84 : tensor<3xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %86 = stablehlo.reduce(%85 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %87 = stablehlo.add %78, %86 : tensor<f64>
    %88 = stablehlo.reshape %22 : (tensor<2x5xf64>) -> tensor<10xf64>
    %89 = stablehlo.iota dim = 0 : tensor<10xi64>
    %90 = stablehlo.convert %89 : (tensor<10xi64>) -> tensor<10xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %91 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<10xf64>
    %92 = stablehlo.add %90, %91 : tensor<10xf64>
    %93 = stablehlo.cosine %92 : tensor<10xf64>
    %94 = stablehlo.convert %93 : tensor<10xf64>
    %95 = stablehlo.multiply %88, %94 : tensor<10xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %96 = stablehlo.reduce(%95 init: %cst_20) applies stablehlo.add across dimensions = [0] : (tensor<10xf64>, tensor<f64>) -> tensor<f64>
    %97 = stablehlo.add %87, %96 : tensor<f64>
    return %97 : tensor<f64>
  }
  func.func private @_pad(%arg0: tensor<0x3xf64>, %arg1: tensor<f64>) -> tensor<2x5xf64> {
    %0 = stablehlo.pad %arg0, %arg1, low = [1, 1], high = [1, 1], interior = [0, 0] : (tensor<0x3xf64>, tensor<f64>) -> tensor<2x5xf64>
    return %0 : tensor<2x5xf64>
  }
}
