module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<7xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = call @relu(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %1 = call @softplus(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %2 = call @log_sigmoid(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %3 = call @silu(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %4 = stablehlo.multiply %arg0, %arg0 : tensor<7xf64>
    %5 = stablehlo.multiply %4, %arg0 : tensor<7xf64>
    %cst = stablehlo.constant dense<4.471500e-02> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %7 = stablehlo.multiply %6, %5 : tensor<7xf64>
    %8 = stablehlo.add %arg0, %7 : tensor<7xf64>
    %cst_0 = stablehlo.constant dense<0.79788456080286541> : tensor<f64>
    %9 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %10 = stablehlo.multiply %9, %8 : tensor<7xf64>
    %11 = stablehlo.tanh %10 : tensor<7xf64>
    %cst_1 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %12 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %13 = stablehlo.add %12, %11 : tensor<7xf64>
    %cst_2 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %14 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %15 = stablehlo.multiply %14, %13 : tensor<7xf64>
    %16 = stablehlo.multiply %arg0, %15 : tensor<7xf64>
    %17 = call @elu(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %18 = call @selu(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %19 = call @leaky_relu(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %20 = call @mish(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %cst_3 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %21 = stablehlo.reduce(%arg0 init: %cst_3) applies stablehlo.maximum across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %cst_4 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %22 = stablehlo.maximum %cst_4, %21 : tensor<f64>
    %23 = stablehlo.broadcast_in_dim %22, dims = [] : (tensor<f64>) -> tensor<1xf64>
    %24 = stablehlo.broadcast_in_dim %23, dims = [0] : (tensor<1xf64>) -> tensor<7xf64>
    %25 = stablehlo.subtract %arg0, %24 : tensor<7xf64>
    %26 = stablehlo.exponential %25 : tensor<7xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %27 = stablehlo.reduce(%26 init: %cst_5) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %28 = stablehlo.broadcast_in_dim %27, dims = [] : (tensor<f64>) -> tensor<1xf64>
    %29 = stablehlo.broadcast_in_dim %28, dims = [0] : (tensor<1xf64>) -> tensor<7xf64>
    %30 = stablehlo.divide %26, %29 : tensor<7xf64>
    %31 = call @log_softmax(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %cst_6 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %32 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %33 = stablehlo.multiply %32, %arg0 : tensor<7xf64>
    %34 = stablehlo.negate %arg0 : tensor<7xf64>
    %cst_7 = stablehlo.constant dense<0.70710678118654757> : tensor<f64>
    %35 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %36 = stablehlo.multiply %34, %35 : tensor<7xf64>
    %37 = chlo.erfc %36 : tensor<7xf64> -> tensor<7xf64>
    %38 = stablehlo.multiply %33, %37 : tensor<7xf64>
    %39 = stablehlo.iota dim = 0 : tensor<7xi64>
    %40 = stablehlo.convert %39 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %41 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %42 = stablehlo.add %40, %41 : tensor<7xf64>
    %43 = stablehlo.cosine %42 : tensor<7xf64>
    %44 = stablehlo.convert %43 : tensor<7xf64>
    %45 = stablehlo.multiply %0, %44 : tensor<7xf64>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %46 = stablehlo.reduce(%45 init: %cst_9) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %47 = stablehlo.add %cst_10, %46 : tensor<f64>
    %48 = stablehlo.iota dim = 0 : tensor<7xi64>
    %49 = stablehlo.convert %48 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %50 = stablehlo.broadcast_in_dim %cst_11, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %51 = stablehlo.add %49, %50 : tensor<7xf64>
    %52 = stablehlo.cosine %51 : tensor<7xf64>
    %53 = stablehlo.convert %52 : tensor<7xf64>
    %54 = stablehlo.multiply %1, %53 : tensor<7xf64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %55 = stablehlo.reduce(%54 init: %cst_12) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %56 = stablehlo.add %47, %55 : tensor<f64>
    %57 = stablehlo.iota dim = 0 : tensor<7xi64>
    %58 = stablehlo.convert %57 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %59 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %60 = stablehlo.add %58, %59 : tensor<7xf64>
    %61 = stablehlo.cosine %60 : tensor<7xf64>
    %62 = stablehlo.convert %61 : tensor<7xf64>
    %63 = stablehlo.multiply %2, %62 : tensor<7xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %64 = stablehlo.reduce(%63 init: %cst_14) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %65 = stablehlo.add %56, %64 : tensor<f64>
    %66 = stablehlo.iota dim = 0 : tensor<7xi64>
    %67 = stablehlo.convert %66 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %68 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %69 = stablehlo.add %67, %68 : tensor<7xf64>
    %70 = stablehlo.cosine %69 : tensor<7xf64>
    %71 = stablehlo.convert %70 : tensor<7xf64>
    %72 = stablehlo.multiply %3, %71 : tensor<7xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %73 = stablehlo.reduce(%72 init: %cst_16) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %74 = stablehlo.add %65, %73 : tensor<f64>
    %75 = stablehlo.iota dim = 0 : tensor<7xi64>
    %76 = stablehlo.convert %75 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %77 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %78 = stablehlo.add %76, %77 : tensor<7xf64>
    %79 = stablehlo.cosine %78 : tensor<7xf64>
    %80 = stablehlo.convert %79 : tensor<7xf64>
    %81 = stablehlo.multiply %16, %80 : tensor<7xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %82 = stablehlo.reduce(%81 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %83 = stablehlo.add %74, %82 : tensor<f64>
    %84 = stablehlo.iota dim = 0 : tensor<7xi64>
    %85 = stablehlo.convert %84 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %86 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %87 = stablehlo.add %85, %86 : tensor<7xf64>
    %88 = stablehlo.cosine %87 : tensor<7xf64>
    %89 = stablehlo.convert %88 : tensor<7xf64>
    %90 = stablehlo.multiply %17, %89 : tensor<7xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %91 = stablehlo.reduce(%90 init: %cst_20) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %92 = stablehlo.add %83, %91 : tensor<f64>
    %93 = stablehlo.iota dim = 0 : tensor<7xi64>
    %94 = stablehlo.convert %93 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %95 = stablehlo.broadcast_in_dim %cst_21, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %96 = stablehlo.add %94, %95 : tensor<7xf64>
    %97 = stablehlo.cosine %96 : tensor<7xf64>
    %98 = stablehlo.convert %97 : tensor<7xf64>
    %99 = stablehlo.multiply %18, %98 : tensor<7xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %100 = stablehlo.reduce(%99 init: %cst_22) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %101 = stablehlo.add %92, %100 : tensor<f64>
    %102 = stablehlo.iota dim = 0 : tensor<7xi64>
    %103 = stablehlo.convert %102 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_23 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %104 = stablehlo.broadcast_in_dim %cst_23, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %105 = stablehlo.add %103, %104 : tensor<7xf64>
    %106 = stablehlo.cosine %105 : tensor<7xf64>
    %107 = stablehlo.convert %106 : tensor<7xf64>
    %108 = stablehlo.multiply %19, %107 : tensor<7xf64>
    %cst_24 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %109 = stablehlo.reduce(%108 init: %cst_24) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %110 = stablehlo.add %101, %109 : tensor<f64>
    %111 = stablehlo.iota dim = 0 : tensor<7xi64>
    %112 = stablehlo.convert %111 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_25 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %113 = stablehlo.broadcast_in_dim %cst_25, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %114 = stablehlo.add %112, %113 : tensor<7xf64>
    %115 = stablehlo.cosine %114 : tensor<7xf64>
    %116 = stablehlo.convert %115 : tensor<7xf64>
    %117 = stablehlo.multiply %20, %116 : tensor<7xf64>
    %cst_26 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %118 = stablehlo.reduce(%117 init: %cst_26) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %119 = stablehlo.add %110, %118 : tensor<f64>
    %120 = stablehlo.iota dim = 0 : tensor<7xi64>
    %121 = stablehlo.convert %120 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_27 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %122 = stablehlo.broadcast_in_dim %cst_27, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %123 = stablehlo.add %121, %122 : tensor<7xf64>
    %124 = stablehlo.cosine %123 : tensor<7xf64>
    %125 = stablehlo.convert %124 : tensor<7xf64>
    %126 = stablehlo.multiply %30, %125 : tensor<7xf64>
    %cst_28 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %127 = stablehlo.reduce(%126 init: %cst_28) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %128 = stablehlo.add %119, %127 : tensor<f64>
    %129 = stablehlo.iota dim = 0 : tensor<7xi64>
    %130 = stablehlo.convert %129 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_29 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %131 = stablehlo.broadcast_in_dim %cst_29, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %132 = stablehlo.add %130, %131 : tensor<7xf64>
    %133 = stablehlo.cosine %132 : tensor<7xf64>
    %134 = stablehlo.convert %133 : tensor<7xf64>
    %135 = stablehlo.multiply %31, %134 : tensor<7xf64>
    %cst_30 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %136 = stablehlo.reduce(%135 init: %cst_30) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %137 = stablehlo.add %128, %136 : tensor<f64>
    %138 = stablehlo.iota dim = 0 : tensor<7xi64>
    %139 = stablehlo.convert %138 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_31 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %140 = stablehlo.broadcast_in_dim %cst_31, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %141 = stablehlo.add %139, %140 : tensor<7xf64>
    %142 = stablehlo.cosine %141 : tensor<7xf64>
    %143 = stablehlo.convert %142 : tensor<7xf64>
    %144 = stablehlo.multiply %38, %143 : tensor<7xf64>
    %cst_32 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %145 = stablehlo.reduce(%144 init: %cst_32) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %146 = stablehlo.add %137, %145 : tensor<f64>
    return %146 : tensor<f64>
  }
  func.func private @relu(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.maximum %arg0, %0 : tensor<7xf64>
    return %1 : tensor<7xf64>
  }
  func.func private @softplus(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.maximum %arg0, %0 : tensor<7xf64>
    %2 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %3 = stablehlo.subtract %arg0, %2 : tensor<7xf64>
    %4 = stablehlo.compare NE, %3, %3, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %5 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %6 = stablehlo.add %arg0, %5 : tensor<7xf64>
    %7 = stablehlo.abs %3 : tensor<7xf64>
    %8 = stablehlo.negate %7 : tensor<7xf64>
    %9 = stablehlo.exponential %8 : tensor<7xf64>
    %10 = stablehlo.log_plus_one %9 : tensor<7xf64>
    %11 = stablehlo.add %1, %10 : tensor<7xf64>
    %12 = stablehlo.select %4, %6, %11 : tensor<7xi1>, tensor<7xf64>
    return %12 : tensor<7xf64>
  }
  func.func private @log_sigmoid(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.negate %arg0 : tensor<7xf64>
    %1 = call @softplus(%0) : (tensor<7xf64>) -> tensor<7xf64>
    %2 = stablehlo.negate %1 : tensor<7xf64>
    return %2 : tensor<7xf64>
  }
  func.func private @silu(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.negate %arg0 : tensor<7xf64>
    %1 = stablehlo.exponential %0 : tensor<7xf64>
    %cst = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %3 = stablehlo.add %2, %1 : tensor<7xf64>
    %cst_0 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %5 = stablehlo.divide %4, %3 : tensor<7xf64>
    %6 = stablehlo.multiply %arg0, %5 : tensor<7xf64>
    return %6 : tensor<7xf64>
  }
  func.func private @elu(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.compare GT, %arg0, %0, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %3 = stablehlo.compare GT, %arg0, %2, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %4 = call @_where(%3, %cst_1, %arg0) : (tensor<7xi1>, tensor<f64>, tensor<7xf64>) -> tensor<7xf64>
    %5 = stablehlo.exponential_minus_one %4 : tensor<7xf64>
    %cst_2 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %7 = stablehlo.multiply %6, %5 : tensor<7xf64>
    %8 = call @_where_0(%1, %arg0, %7) : (tensor<7xi1>, tensor<7xf64>, tensor<7xf64>) -> tensor<7xf64>
    return %8 : tensor<7xf64>
  }
  func.func private @_where(%arg0: tensor<7xi1>, %arg1: tensor<f64>, %arg2: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.convert %arg1 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %2 = stablehlo.select %arg0, %1, %arg2 : tensor<7xi1>, tensor<7xf64>
    return %2 : tensor<7xf64>
  }
  func.func private @_where_0(%arg0: tensor<7xi1>, %arg1: tensor<7xf64>, %arg2: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<7xi1>, tensor<7xf64>
    return %0 : tensor<7xf64>
  }
  func.func private @selu(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<1.6732632423543772> : tensor<f64>
    %0 = call @elu_1(%arg0, %cst) : (tensor<7xf64>, tensor<f64>) -> tensor<7xf64>
    %cst_0 = stablehlo.constant dense<1.0507009873554805> : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %2 = stablehlo.multiply %1, %0 : tensor<7xf64>
    return %2 : tensor<7xf64>
  }
  func.func private @elu_1(%arg0: tensor<7xf64>, %arg1: tensor<f64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.compare GT, %arg0, %0, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %3 = stablehlo.compare GT, %arg0, %2, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %4 = call @_where(%3, %cst_1, %arg0) : (tensor<7xi1>, tensor<f64>, tensor<7xf64>) -> tensor<7xf64>
    %5 = stablehlo.exponential_minus_one %4 : tensor<7xf64>
    %6 = stablehlo.convert %arg1 : tensor<f64>
    %7 = stablehlo.broadcast_in_dim %6, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %8 = stablehlo.multiply %7, %5 : tensor<7xf64>
    %9 = call @_where_0(%1, %arg0, %8) : (tensor<7xi1>, tensor<7xf64>, tensor<7xf64>) -> tensor<7xf64>
    return %9 : tensor<7xf64>
  }
  func.func private @leaky_relu(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.compare GE, %arg0, %0, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_0 = stablehlo.constant dense<1.000000e-02> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %3 = stablehlo.multiply %2, %arg0 : tensor<7xf64>
    %4 = call @_where_0(%1, %arg0, %3) : (tensor<7xi1>, tensor<7xf64>, tensor<7xf64>) -> tensor<7xf64>
    return %4 : tensor<7xf64>
  }
  func.func private @mish(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %0 = call @softplus(%arg0) : (tensor<7xf64>) -> tensor<7xf64>
    %1 = stablehlo.tanh %0 : tensor<7xf64>
    %2 = stablehlo.multiply %arg0, %1 : tensor<7xf64>
    return %2 : tensor<7xf64>
  }
  func.func private @log_softmax(%arg0: tensor<7xf64>) -> tensor<7xf64> {
    %cst = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %0 = stablehlo.reduce(%arg0 init: %cst) applies stablehlo.maximum across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %cst_0 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %1 = stablehlo.maximum %cst_0, %0 : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %1, dims = [] : (tensor<f64>) -> tensor<1xf64>
    %3 = stablehlo.broadcast_in_dim %2, dims = [0] : (tensor<1xf64>) -> tensor<7xf64>
    %4 = stablehlo.subtract %arg0, %3 : tensor<7xf64>
    %5 = stablehlo.exponential %4 : tensor<7xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %6 = stablehlo.reduce(%5 init: %cst_1) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %7 = stablehlo.broadcast_in_dim %6, dims = [] : (tensor<f64>) -> tensor<1xf64>
    %8 = stablehlo.log %7 : tensor<1xf64>
    %9 = stablehlo.broadcast_in_dim %8, dims = [0] : (tensor<1xf64>) -> tensor<7xf64>
    %10 = stablehlo.subtract %4, %9 : tensor<7xf64>
    return %10 : tensor<7xf64>
  }
}
