module @jit_block attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<384xf32>, %arg1: tensor<384xf32>, %arg2: tensor<384x1152xf32>, %arg3: tensor<384x384xf32>, %arg4: tensor<384xf32>, %arg5: tensor<384xf32>, %arg6: tensor<384x1536xf32>, %arg7: tensor<1536x384xf32>, %arg8: tensor<4x128x384xf32>) -> (tensor<4x128x384xf32> {jax.result_info = "result"}) {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f32>
    %0 = stablehlo.reduce(%arg8 init: %cst) applies stablehlo.add across dimensions = [2] : (tensor<4x128x384xf32>, tensor<f32>) -> tensor<4x128xf32>
    %1 = stablehlo.broadcast_in_dim %0, dims = [0, 1] : (tensor<4x128xf32>) -> tensor<4x128x1xf32>
    %cst_0 = stablehlo.constant dense<3.840000e+02> : tensor<f32>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f32>) -> tensor<4x128x1xf32>
    %3 = stablehlo.divide %1, %2 : tensor<4x128x1xf32>
    %4 = stablehlo.broadcast_in_dim %3, dims = [0, 1, 2] : (tensor<4x128x1xf32>) -> tensor<4x128x384xf32>
    %5 = stablehlo.subtract %arg8, %4 : tensor<4x128x384xf32>
    %6 = stablehlo.multiply %5, %5 : tensor<4x128x384xf32>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f32>
    %7 = stablehlo.reduce(%6 init: %cst_1) applies stablehlo.add across dimensions = [2] : (tensor<4x128x384xf32>, tensor<f32>) -> tensor<4x128xf32>
    %8 = stablehlo.broadcast_in_dim %7, dims = [0, 1] : (tensor<4x128xf32>) -> tensor<4x128x1xf32>
    %cst_2 = stablehlo.constant dense<3.840000e+02> : tensor<f32>
    %9 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f32>) -> tensor<4x128x1xf32>
    %10 = stablehlo.divide %8, %9 : tensor<4x128x1xf32>
    %cst_3 = stablehlo.constant dense<9.99999974E-6> : tensor<f32>
    %11 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f32>) -> tensor<4x128x1xf32>
    %12 = stablehlo.add %10, %11 : tensor<4x128x1xf32>
    %13 = stablehlo.rsqrt %12 : tensor<4x128x1xf32>
    %14 = stablehlo.broadcast_in_dim %13, dims = [0, 1, 2] : (tensor<4x128x1xf32>) -> tensor<4x128x384xf32>
    %15 = stablehlo.multiply %5, %14 : tensor<4x128x384xf32>
    %16 = stablehlo.broadcast_in_dim %arg0, dims = [2] : (tensor<384xf32>) -> tensor<1x1x384xf32>
    %17 = stablehlo.broadcast_in_dim %16, dims = [0, 1, 2] : (tensor<1x1x384xf32>) -> tensor<4x128x384xf32>
    %18 = stablehlo.multiply %15, %17 : tensor<4x128x384xf32>
    %19 = stablehlo.broadcast_in_dim %arg1, dims = [2] : (tensor<384xf32>) -> tensor<1x1x384xf32>
    %20 = stablehlo.broadcast_in_dim %19, dims = [0, 1, 2] : (tensor<1x1x384xf32>) -> tensor<4x128x384xf32>
    %21 = stablehlo.add %18, %20 : tensor<4x128x384xf32>
    %22 = stablehlo.dot_general %21, %arg2, contracting_dims = [2] x [0], precision = [DEFAULT, DEFAULT] : (tensor<4x128x384xf32>, tensor<384x1152xf32>) -> tensor<4x128x1152xf32>
    %23 = stablehlo.slice %22 [0:4, 0:128, 0:384] : (tensor<4x128x1152xf32>) -> tensor<4x128x384xf32>
    %24 = stablehlo.slice %22 [0:4, 0:128, 384:768] : (tensor<4x128x1152xf32>) -> tensor<4x128x384xf32>
    %25 = stablehlo.slice %22 [0:4, 0:128, 768:1152] : (tensor<4x128x1152xf32>) -> tensor<4x128x384xf32>
    %26 = stablehlo.reshape %23 : (tensor<4x128x384xf32>) -> tensor<4x128x6x64xf32>
    %27 = stablehlo.reshape %24 : (tensor<4x128x384xf32>) -> tensor<4x128x6x64xf32>
    %28 = stablehlo.reshape %25 : (tensor<4x128x384xf32>) -> tensor<4x128x6x64xf32>
    %29 = stablehlo.dot_general %26, %27, batching_dims = [0, 2] x [0, 2], contracting_dims = [3] x [3], precision = [DEFAULT, DEFAULT] : (tensor<4x128x6x64xf32>, tensor<4x128x6x64xf32>) -> tensor<4x6x128x128xf32>
    %cst_4 = stablehlo.constant dense<1.250000e-01> : tensor<f32>
    %30 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f32>) -> tensor<4x6x128x128xf32>
    %31 = stablehlo.multiply %29, %30 : tensor<4x6x128x128xf32>
    %32 = stablehlo.iota dim = 0 : tensor<128x128xi32>
    %c = stablehlo.constant dense<0> : tensor<i32>
    %33 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<128x128xi32>
    %34 = stablehlo.add %32, %33 : tensor<128x128xi32>
    %35 = stablehlo.iota dim = 1 : tensor<128x128xi32>
    %36 = stablehlo.compare GE, %34, %35, SIGNED : (tensor<128x128xi32>, tensor<128x128xi32>) -> tensor<128x128xi1>
    %cst_5 = stablehlo.constant dense<-1.000000e+30> : tensor<f32>
    %37 = call @_where(%36, %31, %cst_5) : (tensor<128x128xi1>, tensor<4x6x128x128xf32>, tensor<f32>) -> tensor<4x6x128x128xf32>
    %cst_6 = stablehlo.constant dense<0xFF800000> : tensor<f32>
    %38 = stablehlo.reduce(%37 init: %cst_6) applies stablehlo.maximum across dimensions = [3] : (tensor<4x6x128x128xf32>, tensor<f32>) -> tensor<4x6x128xf32>
    %cst_7 = stablehlo.constant dense<0xFF800000> : tensor<f32>
    %39 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f32>) -> tensor<4x6x128xf32>
    %40 = stablehlo.maximum %39, %38 : tensor<4x6x128xf32>
    %41 = stablehlo.broadcast_in_dim %40, dims = [0, 1, 2] : (tensor<4x6x128xf32>) -> tensor<4x6x128x1xf32>
    %42 = stablehlo.broadcast_in_dim %41, dims = [0, 1, 2, 3] : (tensor<4x6x128x1xf32>) -> tensor<4x6x128x128xf32>
    %43 = stablehlo.subtract %37, %42 : tensor<4x6x128x128xf32>
    %44 = stablehlo.exponential %43 : tensor<4x6x128x128xf32>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f32>
    %45 = stablehlo.reduce(%44 init: %cst_8) applies stablehlo.add across dimensions = [3] : (tensor<4x6x128x128xf32>, tensor<f32>) -> tensor<4x6x128xf32>
    %46 = stablehlo.broadcast_in_dim %45, dims = [0, 1, 2] : (tensor<4x6x128xf32>) -> tensor<4x6x128x1xf32>
    %47 = stablehlo.broadcast_in_dim %46, dims = [0, 1, 2, 3] : (tensor<4x6x128x1xf32>) -> tensor<4x6x128x128xf32>
    %48 = stablehlo.divide %44, %47 : tensor<4x6x128x128xf32>
    %49 = stablehlo.dot_general %28, %48, batching_dims = [0, 2] x [0, 1], contracting_dims = [1] x [3], precision = [DEFAULT, DEFAULT] : (tensor<4x128x6x64xf32>, tensor<4x6x128x128xf32>) -> tensor<4x6x64x128xf32>
    %50 = stablehlo.transpose %49, dims = [0, 3, 1, 2] : (tensor<4x6x64x128xf32>) -> tensor<4x128x6x64xf32>
    %51 = stablehlo.reshape %50 : (tensor<4x128x6x64xf32>) -> tensor<4x128x384xf32>
    %52 = stablehlo.dot_general %51, %arg3, contracting_dims = [2] x [0], precision = [DEFAULT, DEFAULT] : (tensor<4x128x384xf32>, tensor<384x384xf32>) -> tensor<4x128x384xf32>
    %53 = stablehlo.add %arg8, %52 : tensor<4x128x384xf32>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f32>
    %54 = stablehlo.reduce(%53 init: %cst_9) applies stablehlo.add across dimensions = [2] : (tensor<4x128x384xf32>, tensor<f32>) -> tensor<4x128xf32>
    %55 = stablehlo.broadcast_in_dim %54, dims = [0, 1] : (tensor<4x128xf32>) -> tensor<4x128x1xf32>
    %cst_10 = stablehlo.constant dense<3.840000e+02> : tensor<f32>
    %56 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f32>) -> tensor<4x128x1xf32>
    %57 = stablehlo.divide %55, %56 : tensor<4x128x1xf32>
    %58 = stablehlo.broadcast_in_dim %57, dims = [0, 1, 2] : (tensor<4x128x1xf32>) -> tensor<4x128x384xf32>
    %59 = stablehlo.subtract %53, %58 : tensor<4x128x384xf32>
    %60 = stablehlo.multiply %59, %59 : tensor<4x128x384xf32>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f32>
    %61 = stablehlo.reduce(%60 init: %cst_11) applies stablehlo.add across dimensions = [2] : (tensor<4x128x384xf32>, tensor<f32>) -> tensor<4x128xf32>
    %62 = stablehlo.broadcast_in_dim %61, dims = [0, 1] : (tensor<4x128xf32>) -> tensor<4x128x1xf32>
    %cst_12 = stablehlo.constant dense<3.840000e+02> : tensor<f32>
    %63 = stablehlo.broadcast_in_dim %cst_12, dims = [] : (tensor<f32>) -> tensor<4x128x1xf32>
    %64 = stablehlo.divide %62, %63 : tensor<4x128x1xf32>
    %cst_13 = stablehlo.constant dense<9.99999974E-6> : tensor<f32>
    %65 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f32>) -> tensor<4x128x1xf32>
    %66 = stablehlo.add %64, %65 : tensor<4x128x1xf32>
    %67 = stablehlo.rsqrt %66 : tensor<4x128x1xf32>
    %68 = stablehlo.broadcast_in_dim %67, dims = [0, 1, 2] : (tensor<4x128x1xf32>) -> tensor<4x128x384xf32>
    %69 = stablehlo.multiply %59, %68 : tensor<4x128x384xf32>
    %70 = stablehlo.broadcast_in_dim %arg4, dims = [2] : (tensor<384xf32>) -> tensor<1x1x384xf32>
    %71 = stablehlo.broadcast_in_dim %70, dims = [0, 1, 2] : (tensor<1x1x384xf32>) -> tensor<4x128x384xf32>
    %72 = stablehlo.multiply %69, %71 : tensor<4x128x384xf32>
    %73 = stablehlo.broadcast_in_dim %arg5, dims = [2] : (tensor<384xf32>) -> tensor<1x1x384xf32>
    %74 = stablehlo.broadcast_in_dim %73, dims = [0, 1, 2] : (tensor<1x1x384xf32>) -> tensor<4x128x384xf32>
    %75 = stablehlo.add %72, %74 : tensor<4x128x384xf32>
    %76 = stablehlo.dot_general %75, %arg6, contracting_dims = [2] x [0], precision = [DEFAULT, DEFAULT] : (tensor<4x128x384xf32>, tensor<384x1536xf32>) -> tensor<4x128x1536xf32>
    %77 = stablehlo.multiply %76, %76 : tensor<4x128x1536xf32>
    %78 = stablehlo.multiply %77, %76 : tensor<4x128x1536xf32>
    %cst_14 = stablehlo.constant dense<4.471500e-02> : tensor<f32>
    %79 = stablehlo.broadcast_in_dim %cst_14, dims = [] : (tensor<f32>) -> tensor<4x128x1536xf32>
    %80 = stablehlo.multiply %79, %78 : tensor<4x128x1536xf32>
    %81 = stablehlo.add %76, %80 : tensor<4x128x1536xf32>
    %cst_15 = stablehlo.constant dense<0.797884583> : tensor<f32>
    %82 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f32>) -> tensor<4x128x1536xf32>
    %83 = stablehlo.multiply %82, %81 : tensor<4x128x1536xf32>
    %84 = stablehlo.tanh %83 : tensor<4x128x1536xf32>
    %cst_16 = stablehlo.constant dense<1.000000e+00> : tensor<f32>
    %85 = stablehlo.broadcast_in_dim %cst_16, dims = [] : (tensor<f32>) -> tensor<4x128x1536xf32>
    %86 = stablehlo.add %85, %84 : tensor<4x128x1536xf32>
    %cst_17 = stablehlo.constant dense<5.000000e-01> : tensor<f32>
    %87 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f32>) -> tensor<4x128x1536xf32>
    %88 = stablehlo.multiply %87, %86 : tensor<4x128x1536xf32>
    %89 = stablehlo.multiply %76, %88 : tensor<4x128x1536xf32>
    %90 = stablehlo.dot_general %89, %arg7, contracting_dims = [2] x [0], precision = [DEFAULT, DEFAULT] : (tensor<4x128x1536xf32>, tensor<1536x384xf32>) -> tensor<4x128x384xf32>
    %91 = stablehlo.add %53, %90 : tensor<4x128x384xf32>
    return %91 : tensor<4x128x384xf32>
  }
  func.func private @_where(%arg0: tensor<128x128xi1>, %arg1: tensor<4x6x128x128xf32>, %arg2: tensor<f32>) -> tensor<4x6x128x128xf32> {
    %0 = stablehlo.convert %arg2 : tensor<f32>
    %1 = stablehlo.broadcast_in_dim %arg0, dims = [2, 3] : (tensor<128x128xi1>) -> tensor<4x6x128x128xi1>
    %2 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f32>) -> tensor<4x6x128x128xf32>
    %3 = stablehlo.select %1, %arg1, %2 : tensor<4x6x128x128xi1>, tensor<4x6x128x128xf32>
    return %3 : tensor<4x6x128x128xf32>
  }
}
