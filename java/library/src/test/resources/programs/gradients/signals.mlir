module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<15xf64>, %arg1: tensor<5xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = call @convolve(%arg0, %arg1) : (tensor<15xf64>, tensor<5xf64>) -> tensor<15xf64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %1 = call @_pad(%arg0, %c) : (tensor<15xf64>, tensor<i64>) -> tensor<19xf64>
    %2 = call @fft(%1) : (tensor<19xf64>) -> tensor<10xcomplex<f64>>
    %c_0 = stablehlo.constant dense<0> : tensor<i64>
    %3 = call @_pad_0(%arg1, %c_0) : (tensor<5xf64>, tensor<i64>) -> tensor<19xf64>
    %4 = call @fft(%3) : (tensor<19xf64>) -> tensor<10xcomplex<f64>>
    %5 = stablehlo.multiply %2, %4 : tensor<10xcomplex<f64>>
    %c_1 = stablehlo.constant dense<0> : tensor<i64>
    %6 = call @_pad_1(%5, %c_1) : (tensor<10xcomplex<f64>>, tensor<i64>) -> tensor<10xcomplex<f64>>
    %7 = call @fft_2(%6) : (tensor<10xcomplex<f64>>) -> tensor<19xf64>
    %c_2 = stablehlo.constant dense<0> : tensor<i64>
    %8 = stablehlo.dynamic_slice %7, %c_2, sizes = [19] : (tensor<19xf64>, tensor<i64>) -> tensor<19xf64>
    %9 = stablehlo.reshape %arg0 : (tensor<15xf64>) -> tensor<3x5xf64>
    %10 = stablehlo.slice %arg1 [0:4] : (tensor<5xf64>) -> tensor<4xf64>
    %11 = stablehlo.reshape %10 : (tensor<4xf64>) -> tensor<2x2xf64>
    %12 = call @_flip_3(%11) : (tensor<2x2xf64>) -> tensor<2x2xf64>
    %13 = stablehlo.broadcast_in_dim %9, dims = [2, 3] : (tensor<3x5xf64>) -> tensor<1x1x3x5xf64>
    %14 = stablehlo.broadcast_in_dim %12, dims = [2, 3] : (tensor<2x2xf64>) -> tensor<1x1x2x2xf64>
    %15 = stablehlo.convolution(%13, %14) dim_numbers = [b, f, 0, 1]x[o, i, 0, 1]->[b, f, 0, 1], window = {stride = [1, 1], pad = [[1, 1], [1, 1]], lhs_dilate = [1, 1], rhs_dilate = [1, 1], reverse = [false, false]} {batch_group_count = 1 : i64, feature_group_count = 1 : i64, precision_config = [#stablehlo<precision DEFAULT>, #stablehlo<precision DEFAULT>]} : (tensor<1x1x3x5xf64>, tensor<1x1x2x2xf64>) -> tensor<1x1x4x6xf64>
    %16 = stablehlo.reshape %15 : (tensor<1x1x4x6xf64>) -> tensor<4x6xf64>
    %17 = call @fft_4(%arg0) : (tensor<15xf64>) -> tensor<8xcomplex<f64>>
    %cst = stablehlo.constant dense<(0.000000e+00,1.000000e+00)> : tensor<complex<f64>>
    %18 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<complex<f64>>) -> tensor<8xcomplex<f64>>
    %19 = stablehlo.multiply %17, %18 : tensor<8xcomplex<f64>>
    %c_3 = stablehlo.constant dense<0> : tensor<i64>
    %20 = call @_pad_5(%19, %c_3) : (tensor<8xcomplex<f64>>, tensor<i64>) -> tensor<8xcomplex<f64>>
    %21 = call @fft_6(%20) : (tensor<8xcomplex<f64>>) -> tensor<15xf64>
    %22 = stablehlo.slice %arg0 [0:12] : (tensor<15xf64>) -> tensor<12xf64>
    %23 = stablehlo.reshape %22 : (tensor<12xf64>) -> tensor<3x4xf64>
    %24 = call @fft_7(%23) : (tensor<3x4xf64>) -> tensor<3x3xcomplex<f64>>
    %25 = stablehlo.multiply %24, %24 : tensor<3x3xcomplex<f64>>
    %26 = call @fft_8(%25) : (tensor<3x3xcomplex<f64>>) -> tensor<3x4xf64>
    %27 = call @fft_9(%arg0) : (tensor<15xf64>) -> tensor<15xcomplex<f64>>
    %28 = stablehlo.slice %27 [1:15] : (tensor<15xcomplex<f64>>) -> tensor<14xcomplex<f64>>
    %29 = call @angle(%28) : (tensor<14xcomplex<f64>>) -> tensor<14xf64>
    %30 = stablehlo.slice %arg0 [0:15:2] : (tensor<15xf64>) -> tensor<8xf64>
    %31 = stablehlo.slice %arg0 [1:15:2] : (tensor<15xf64>) -> tensor<7xf64>
    %32 = stablehlo.reverse %31, dims = [0] : tensor<7xf64>
    %33 = stablehlo.concatenate %30, %32, dim = 0 : (tensor<8xf64>, tensor<7xf64>) -> tensor<15xf64>
    %34 = call @fft_9(%33) : (tensor<15xf64>) -> tensor<15xcomplex<f64>>
    %35 = stablehlo.real %34 : (tensor<15xcomplex<f64>>) -> tensor<15xf64>
    %36 = stablehlo.iota dim = 0 : tensor<15xf64>
    %37 = stablehlo.convert %36 : (tensor<15xf64>) -> tensor<15xcomplex<f64>>
    %cst_4 = stablehlo.constant dense<(0.000000e+00,-1.5707963267948966)> : tensor<complex<f64>>
    %38 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<complex<f64>>) -> tensor<15xcomplex<f64>>
    %39 = stablehlo.multiply %38, %37 : tensor<15xcomplex<f64>>
    %cst_5 = stablehlo.constant dense<(1.500000e+01,0.000000e+00)> : tensor<complex<f64>>
    %40 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<complex<f64>>) -> tensor<15xcomplex<f64>>
    %41 = stablehlo.divide %39, %40 : tensor<15xcomplex<f64>>
    %42 = stablehlo.exponential %41 : tensor<15xcomplex<f64>>
    %43 = stablehlo.multiply %34, %42 : tensor<15xcomplex<f64>>
    %44 = stablehlo.real %43 : (tensor<15xcomplex<f64>>) -> tensor<15xf64>
    %cst_6 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %45 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %46 = stablehlo.multiply %45, %44 : tensor<15xf64>
    %47 = call @sinc(%arg0) : (tensor<15xf64>) -> tensor<15xf64>
    %48 = stablehlo.iota dim = 0 : tensor<15xi64>
    %49 = stablehlo.convert %48 : (tensor<15xi64>) -> tensor<15xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %50 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %51 = stablehlo.add %49, %50 : tensor<15xf64>
    %52 = stablehlo.cosine %51 : tensor<15xf64>
    %53 = stablehlo.convert %52 : tensor<15xf64>
    %54 = stablehlo.multiply %0, %53 : tensor<15xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %55 = stablehlo.reduce(%54 init: %cst_8) applies stablehlo.add across dimensions = [0] : (tensor<15xf64>, tensor<f64>) -> tensor<f64>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %56 = stablehlo.add %cst_9, %55 : tensor<f64>
    %57 = stablehlo.iota dim = 0 : tensor<19xi64>
    %58 = stablehlo.convert %57 : (tensor<19xi64>) -> tensor<19xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %59 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<19xf64>
    %60 = stablehlo.add %58, %59 : tensor<19xf64>
    %61 = stablehlo.cosine %60 : tensor<19xf64>
    %62 = stablehlo.convert %61 : tensor<19xf64>
    %63 = stablehlo.multiply %8, %62 : tensor<19xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %64 = stablehlo.reduce(%63 init: %cst_11) applies stablehlo.add across dimensions = [0] : (tensor<19xf64>, tensor<f64>) -> tensor<f64>
    %65 = stablehlo.add %56, %64 : tensor<f64>
    %66 = stablehlo.reshape %16 : (tensor<4x6xf64>) -> tensor<24xf64>
    %67 = stablehlo.iota dim = 0 : tensor<24xi64>
    %68 = stablehlo.convert %67 : (tensor<24xi64>) -> tensor<24xf64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %69 = stablehlo.broadcast_in_dim %cst_12, dims = [] : (tensor<f64>) -> tensor<24xf64>
    %70 = stablehlo.add %68, %69 : tensor<24xf64>
    %71 = stablehlo.cosine %70 : tensor<24xf64>
    %72 = stablehlo.convert %71 : tensor<24xf64>
    %73 = stablehlo.multiply %66, %72 : tensor<24xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %74 = stablehlo.reduce(%73 init: %cst_13) applies stablehlo.add across dimensions = [0] : (tensor<24xf64>, tensor<f64>) -> tensor<f64>
    %75 = stablehlo.add %65, %74 : tensor<f64>
    %76 = stablehlo.iota dim = 0 : tensor<15xi64>
    %77 = stablehlo.convert %76 : (tensor<15xi64>) -> tensor<15xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %78 = stablehlo.broadcast_in_dim %cst_14, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %79 = stablehlo.add %77, %78 : tensor<15xf64>
    %80 = stablehlo.cosine %79 : tensor<15xf64>
    %81 = stablehlo.convert %80 : tensor<15xf64>
    %82 = stablehlo.multiply %21, %81 : tensor<15xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %83 = stablehlo.reduce(%82 init: %cst_15) applies stablehlo.add across dimensions = [0] : (tensor<15xf64>, tensor<f64>) -> tensor<f64>
    %84 = stablehlo.add %75, %83 : tensor<f64>
    %85 = stablehlo.reshape %26 : (tensor<3x4xf64>) -> tensor<12xf64>
    %86 = stablehlo.iota dim = 0 : tensor<12xi64>
    %87 = stablehlo.convert %86 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %88 = stablehlo.broadcast_in_dim %cst_16, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %89 = stablehlo.add %87, %88 : tensor<12xf64>
    %90 = stablehlo.cosine %89 : tensor<12xf64>
    %91 = stablehlo.convert %90 : tensor<12xf64>
    %92 = stablehlo.multiply %85, %91 : tensor<12xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %93 = stablehlo.reduce(%92 init: %cst_17) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %94 = stablehlo.add %84, %93 : tensor<f64>
    %95 = stablehlo.iota dim = 0 : tensor<14xi64>
    %96 = stablehlo.convert %95 : (tensor<14xi64>) -> tensor<14xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %97 = stablehlo.broadcast_in_dim %cst_18, dims = [] : (tensor<f64>) -> tensor<14xf64>
    %98 = stablehlo.add %96, %97 : tensor<14xf64>
    %99 = stablehlo.cosine %98 : tensor<14xf64>
    %100 = stablehlo.convert %99 : tensor<14xf64>
    %101 = stablehlo.multiply %29, %100 : tensor<14xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %102 = stablehlo.reduce(%101 init: %cst_19) applies stablehlo.add across dimensions = [0] : (tensor<14xf64>, tensor<f64>) -> tensor<f64>
    %103 = stablehlo.add %94, %102 : tensor<f64>
    %104 = stablehlo.iota dim = 0 : tensor<15xi64>
    %105 = stablehlo.convert %104 : (tensor<15xi64>) -> tensor<15xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %106 = stablehlo.broadcast_in_dim %cst_20, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %107 = stablehlo.add %105, %106 : tensor<15xf64>
    %108 = stablehlo.cosine %107 : tensor<15xf64>
    %109 = stablehlo.convert %108 : tensor<15xf64>
    %110 = stablehlo.multiply %46, %109 : tensor<15xf64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %111 = stablehlo.reduce(%110 init: %cst_21) applies stablehlo.add across dimensions = [0] : (tensor<15xf64>, tensor<f64>) -> tensor<f64>
    %112 = stablehlo.add %103, %111 : tensor<f64>
    %113 = stablehlo.iota dim = 0 : tensor<15xi64>
    %114 = stablehlo.convert %113 : (tensor<15xi64>) -> tensor<15xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %115 = stablehlo.broadcast_in_dim %cst_22, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %116 = stablehlo.add %114, %115 : tensor<15xf64>
    %117 = stablehlo.cosine %116 : tensor<15xf64>
    %118 = stablehlo.convert %117 : tensor<15xf64>
    %119 = stablehlo.multiply %47, %118 : tensor<15xf64>
    %cst_23 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %120 = stablehlo.reduce(%119 init: %cst_23) applies stablehlo.add across dimensions = [0] : (tensor<15xf64>, tensor<f64>) -> tensor<f64>
    %121 = stablehlo.add %112, %120 : tensor<f64>
    return %121 : tensor<f64>
  }
  func.func private @convolve(%arg0: tensor<15xf64>, %arg1: tensor<5xf64>) -> tensor<15xf64> {
    %0 = call @_conv(%arg0, %arg1) : (tensor<15xf64>, tensor<5xf64>) -> tensor<15xf64>
    return %0 : tensor<15xf64>
  }
  func.func private @_conv(%arg0: tensor<15xf64>, %arg1: tensor<5xf64>) -> tensor<15xf64> {
    %0 = call @_flip(%arg1) : (tensor<5xf64>) -> tensor<5xf64>
    %1 = stablehlo.broadcast_in_dim %arg0, dims = [2] : (tensor<15xf64>) -> tensor<1x1x15xf64>
    %2 = stablehlo.broadcast_in_dim %0, dims = [2] : (tensor<5xf64>) -> tensor<1x1x5xf64>
    %3 = stablehlo.convolution(%1, %2) dim_numbers = [b, f, 0]x[o, i, 0]->[b, f, 0], window = {stride = [1], pad = [[2, 2]], lhs_dilate = [1], rhs_dilate = [1], reverse = [false]} {batch_group_count = 1 : i64, feature_group_count = 1 : i64, precision_config = [#stablehlo<precision DEFAULT>, #stablehlo<precision DEFAULT>]} : (tensor<1x1x15xf64>, tensor<1x1x5xf64>) -> tensor<1x1x15xf64>
    %4 = stablehlo.reshape %3 : (tensor<1x1x15xf64>) -> tensor<15xf64>
    return %4 : tensor<15xf64>
  }
  func.func private @_flip(%arg0: tensor<5xf64>) -> tensor<5xf64> {
    %0 = stablehlo.reverse %arg0, dims = [0] : tensor<5xf64>
    return %0 : tensor<5xf64>
  }
  func.func private @_pad(%arg0: tensor<15xf64>, %arg1: tensor<i64>) -> tensor<19xf64> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.pad %arg0, %0, low = [0], high = [4], interior = [0] : (tensor<15xf64>, tensor<f64>) -> tensor<19xf64>
    return %1 : tensor<19xf64>
  }
  func.func private @fft(%arg0: tensor<19xf64>) -> tensor<10xcomplex<f64>> {
    %0 = stablehlo.fft %arg0, type = RFFT, length = [19] : (tensor<19xf64>) -> tensor<10xcomplex<f64>>
    return %0 : tensor<10xcomplex<f64>>
  }
  func.func private @_pad_0(%arg0: tensor<5xf64>, %arg1: tensor<i64>) -> tensor<19xf64> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.pad %arg0, %0, low = [0], high = [14], interior = [0] : (tensor<5xf64>, tensor<f64>) -> tensor<19xf64>
    return %1 : tensor<19xf64>
  }
  func.func private @_pad_1(%arg0: tensor<10xcomplex<f64>>, %arg1: tensor<i64>) -> tensor<10xcomplex<f64>> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<complex<f64>>
    %1 = stablehlo.pad %arg0, %0, low = [0], high = [0], interior = [0] : (tensor<10xcomplex<f64>>, tensor<complex<f64>>) -> tensor<10xcomplex<f64>>
    return %1 : tensor<10xcomplex<f64>>
  }
  func.func private @fft_2(%arg0: tensor<10xcomplex<f64>>) -> tensor<19xf64> {
    %0 = stablehlo.fft %arg0, type = IRFFT, length = [19] : (tensor<10xcomplex<f64>>) -> tensor<19xf64>
    return %0 : tensor<19xf64>
  }
  func.func private @_flip_3(%arg0: tensor<2x2xf64>) -> tensor<2x2xf64> {
    %0 = stablehlo.reverse %arg0, dims = [0, 1] : tensor<2x2xf64>
    return %0 : tensor<2x2xf64>
  }
  func.func private @fft_4(%arg0: tensor<15xf64>) -> tensor<8xcomplex<f64>> {
    %0 = stablehlo.fft %arg0, type = RFFT, length = [15] : (tensor<15xf64>) -> tensor<8xcomplex<f64>>
    return %0 : tensor<8xcomplex<f64>>
  }
  func.func private @_pad_5(%arg0: tensor<8xcomplex<f64>>, %arg1: tensor<i64>) -> tensor<8xcomplex<f64>> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<complex<f64>>
    %1 = stablehlo.pad %arg0, %0, low = [0], high = [0], interior = [0] : (tensor<8xcomplex<f64>>, tensor<complex<f64>>) -> tensor<8xcomplex<f64>>
    return %1 : tensor<8xcomplex<f64>>
  }
  func.func private @fft_6(%arg0: tensor<8xcomplex<f64>>) -> tensor<15xf64> {
    %0 = stablehlo.fft %arg0, type = IRFFT, length = [15] : (tensor<8xcomplex<f64>>) -> tensor<15xf64>
    return %0 : tensor<15xf64>
  }
  func.func private @fft_7(%arg0: tensor<3x4xf64>) -> tensor<3x3xcomplex<f64>> {
    %0 = stablehlo.fft %arg0, type = RFFT, length = [3, 4] : (tensor<3x4xf64>) -> tensor<3x3xcomplex<f64>>
    return %0 : tensor<3x3xcomplex<f64>>
  }
  func.func private @fft_8(%arg0: tensor<3x3xcomplex<f64>>) -> tensor<3x4xf64> {
    %0 = stablehlo.fft %arg0, type = IRFFT, length = [3, 4] : (tensor<3x3xcomplex<f64>>) -> tensor<3x4xf64>
    return %0 : tensor<3x4xf64>
  }
  func.func private @fft_9(%arg0: tensor<15xf64>) -> tensor<15xcomplex<f64>> {
    %0 = stablehlo.convert %arg0 : (tensor<15xf64>) -> tensor<15xcomplex<f64>>
    %1 = stablehlo.fft %0, type = FFT, length = [15] : (tensor<15xcomplex<f64>>) -> tensor<15xcomplex<f64>>
    return %1 : tensor<15xcomplex<f64>>
  }
  func.func private @angle(%arg0: tensor<14xcomplex<f64>>) -> tensor<14xf64> {
    %0 = stablehlo.real %arg0 : (tensor<14xcomplex<f64>>) -> tensor<14xf64>
    %1 = stablehlo.imag %arg0 : (tensor<14xcomplex<f64>>) -> tensor<14xf64>
    %2 = stablehlo.atan2 %1, %0 : tensor<14xf64>
    return %2 : tensor<14xf64>
  }
  func.func private @sinc(%arg0: tensor<15xf64>) -> tensor<15xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %1 = stablehlo.compare EQ, %arg0, %0, FLOAT : (tensor<15xf64>, tensor<15xf64>) -> tensor<15xi1>
    %cst_0 = stablehlo.constant dense<3.1415926535897931> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %3 = stablehlo.multiply %2, %arg0 : tensor<15xf64>
    %cst_1 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %4 = call @_where(%1, %cst_1, %3) : (tensor<15xi1>, tensor<f64>, tensor<15xf64>) -> tensor<15xf64>
    %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %5 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %6 = stablehlo.multiply %3, %5 : tensor<15xf64>
    %cst_3 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %7 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %8 = stablehlo.add %6, %7 : tensor<15xf64>
    %9 = stablehlo.sine %4 : tensor<15xf64>
    %10 = stablehlo.divide %9, %4 : tensor<15xf64>
    %11 = call @_where_10(%1, %8, %10) : (tensor<15xi1>, tensor<15xf64>, tensor<15xf64>) -> tensor<15xf64>
    return %11 : tensor<15xf64>
  }
  func.func private @_where(%arg0: tensor<15xi1>, %arg1: tensor<f64>, %arg2: tensor<15xf64>) -> tensor<15xf64> {
    %0 = stablehlo.broadcast_in_dim %arg1, dims = [] : (tensor<f64>) -> tensor<15xf64>
    %1 = stablehlo.select %arg0, %0, %arg2 : tensor<15xi1>, tensor<15xf64>
    return %1 : tensor<15xf64>
  }
  func.func private @_where_10(%arg0: tensor<15xi1>, %arg1: tensor<15xf64>, %arg2: tensor<15xf64>) -> tensor<15xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<15xi1>, tensor<15xf64>
    return %0 : tensor<15xf64>
  }
}
