module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<3x4xf64>, %arg1: tensor<3x4xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = stablehlo.convert %arg1 : (tensor<3x4xf64>) -> tensor<3x4xcomplex<f64>>
    %cst = stablehlo.constant dense<(0.000000e+00,1.000000e+00)> : tensor<complex<f64>>
    %1 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<complex<f64>>) -> tensor<3x4xcomplex<f64>>
    %2 = stablehlo.multiply %1, %0 : tensor<3x4xcomplex<f64>>
    %3 = stablehlo.convert %arg0 : (tensor<3x4xf64>) -> tensor<3x4xcomplex<f64>>
    %4 = stablehlo.add %3, %2 : tensor<3x4xcomplex<f64>>
    %5 = stablehlo.slice %4 [0:3, 0:3] : (tensor<3x4xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %6 = stablehlo.iota dim = 0 : tensor<3x3xi64>
    %7 = stablehlo.iota dim = 1 : tensor<3x3xi64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %8 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i64>) -> tensor<3x3xi64>
    %9 = stablehlo.add %6, %8 : tensor<3x3xi64>
    %10 = stablehlo.compare EQ, %9, %7, SIGNED : (tensor<3x3xi64>, tensor<3x3xi64>) -> tensor<3x3xi1>
    %11 = stablehlo.convert %10 : (tensor<3x3xi1>) -> tensor<3x3xf64>
    %cst_0 = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %12 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<3x3xf64>
    %13 = stablehlo.multiply %12, %11 : tensor<3x3xf64>
    %14 = stablehlo.convert %13 : (tensor<3x3xf64>) -> tensor<3x3xcomplex<f64>>
    %15 = stablehlo.add %5, %14 : tensor<3x3xcomplex<f64>>
    %16 = stablehlo.real %4 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %17 = stablehlo.imag %4 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %18 = stablehlo.negate %17 : tensor<3x4xf64>
    %19 = stablehlo.complex %16, %18 : tensor<3x4xcomplex<f64>>
    %20 = stablehlo.transpose %19, dims = [1, 0] : (tensor<3x4xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    %21 = stablehlo.dot_general %4, %20, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<3x4xcomplex<f64>>, tensor<4x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %22:2 = call @eigh(%21) : (tensor<3x3xcomplex<f64>>) -> (tensor<3xf64>, tensor<3x3xcomplex<f64>>)
    %23:3 = call @svd(%4) : (tensor<3x4xcomplex<f64>>) -> (tensor<3x3xcomplex<f64>>, tensor<3xf64>, tensor<3x4xcomplex<f64>>)
    %24 = stablehlo.real %4 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %25 = stablehlo.imag %4 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %26 = stablehlo.negate %25 : tensor<3x4xf64>
    %27 = stablehlo.complex %24, %26 : tensor<3x4xcomplex<f64>>
    %28 = stablehlo.transpose %27, dims = [1, 0] : (tensor<3x4xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    %29 = stablehlo.dot_general %4, %28, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<3x4xcomplex<f64>>, tensor<4x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %30 = call @cholesky(%29) : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %31 = stablehlo.transpose %4, dims = [1, 0] : (tensor<3x4xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    %32:2 = call @qr(%31) : (tensor<4x3xcomplex<f64>>) -> (tensor<4x3xcomplex<f64>>, tensor<3x3xcomplex<f64>>)
    %33 = call @solve(%15, %4) : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %34 = call @_solve_triangular(%15, %4) : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %35 = call @_solve_triangular_0(%15, %4) : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %36 = call @_solve_triangular_1(%15, %4) : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %37 = stablehlo.multiply %22#0, %22#0 : tensor<3xf64>
    %38 = stablehlo.convert %37 : (tensor<3xf64>) -> tensor<3xcomplex<f64>>
    %39 = stablehlo.broadcast_in_dim %38, dims = [1] : (tensor<3xcomplex<f64>>) -> tensor<1x3xcomplex<f64>>
    %40 = stablehlo.broadcast_in_dim %39, dims = [0, 1] : (tensor<1x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %41 = stablehlo.multiply %22#1, %40 : tensor<3x3xcomplex<f64>>
    %42 = stablehlo.real %22#1 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %43 = stablehlo.imag %22#1 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %44 = stablehlo.negate %43 : tensor<3x3xf64>
    %45 = stablehlo.complex %42, %44 : tensor<3x3xcomplex<f64>>
    %46 = stablehlo.transpose %45, dims = [1, 0] : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %47 = stablehlo.dot_general %41, %46, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<3x3xcomplex<f64>>, tensor<3x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %48 = stablehlo.dot_general %23#0, %23#2, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %49 = stablehlo.sqrt %4 : tensor<3x4xcomplex<f64>>
    %50 = stablehlo.power %49, %4 : tensor<3x4xcomplex<f64>>
    %51 = stablehlo.tanh %4 : tensor<3x4xcomplex<f64>>
    %52 = stablehlo.log %4 : tensor<3x4xcomplex<f64>>
    %53 = stablehlo.multiply %51, %52 : tensor<3x4xcomplex<f64>>
    %54 = stablehlo.add %50, %53 : tensor<3x4xcomplex<f64>>
    %55 = stablehlo.real %30 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %56 = stablehlo.imag %30 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %57 = stablehlo.reshape %55 : (tensor<3x3xf64>) -> tensor<9xf64>
    %58 = stablehlo.iota dim = 0 : tensor<9xi64>
    %59 = stablehlo.convert %58 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %60 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %61 = stablehlo.add %59, %60 : tensor<9xf64>
    %62 = stablehlo.cosine %61 : tensor<9xf64>
    %63 = stablehlo.convert %62 : tensor<9xf64>
    %64 = stablehlo.multiply %57, %63 : tensor<9xf64>
    %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %65 = stablehlo.reduce(%64 init: %cst_2) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %66 = stablehlo.add %cst_3, %65 : tensor<f64>
    %67 = stablehlo.reshape %56 : (tensor<3x3xf64>) -> tensor<9xf64>
    %68 = stablehlo.iota dim = 0 : tensor<9xi64>
    %69 = stablehlo.convert %68 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_4 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %70 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %71 = stablehlo.add %69, %70 : tensor<9xf64>
    %72 = stablehlo.cosine %71 : tensor<9xf64>
    %73 = stablehlo.convert %72 : tensor<9xf64>
    %74 = stablehlo.multiply %67, %73 : tensor<9xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %75 = stablehlo.reduce(%74 init: %cst_5) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %76 = stablehlo.add %66, %75 : tensor<f64>
    %77 = stablehlo.real %32#0 : (tensor<4x3xcomplex<f64>>) -> tensor<4x3xf64>
    %78 = stablehlo.imag %32#0 : (tensor<4x3xcomplex<f64>>) -> tensor<4x3xf64>
    %79 = stablehlo.reshape %77 : (tensor<4x3xf64>) -> tensor<12xf64>
    %80 = stablehlo.iota dim = 0 : tensor<12xi64>
    %81 = stablehlo.convert %80 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %82 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %83 = stablehlo.add %81, %82 : tensor<12xf64>
    %84 = stablehlo.cosine %83 : tensor<12xf64>
    %85 = stablehlo.convert %84 : tensor<12xf64>
    %86 = stablehlo.multiply %79, %85 : tensor<12xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %87 = stablehlo.reduce(%86 init: %cst_7) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %88 = stablehlo.add %76, %87 : tensor<f64>
    %89 = stablehlo.reshape %78 : (tensor<4x3xf64>) -> tensor<12xf64>
    %90 = stablehlo.iota dim = 0 : tensor<12xi64>
    %91 = stablehlo.convert %90 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_8 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %92 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %93 = stablehlo.add %91, %92 : tensor<12xf64>
    %94 = stablehlo.cosine %93 : tensor<12xf64>
    %95 = stablehlo.convert %94 : tensor<12xf64>
    %96 = stablehlo.multiply %89, %95 : tensor<12xf64>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %97 = stablehlo.reduce(%96 init: %cst_9) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %98 = stablehlo.add %88, %97 : tensor<f64>
    %99 = stablehlo.real %32#1 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %100 = stablehlo.imag %32#1 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %101 = stablehlo.reshape %99 : (tensor<3x3xf64>) -> tensor<9xf64>
    %102 = stablehlo.iota dim = 0 : tensor<9xi64>
    %103 = stablehlo.convert %102 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %104 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %105 = stablehlo.add %103, %104 : tensor<9xf64>
    %106 = stablehlo.cosine %105 : tensor<9xf64>
    %107 = stablehlo.convert %106 : tensor<9xf64>
    %108 = stablehlo.multiply %101, %107 : tensor<9xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %109 = stablehlo.reduce(%108 init: %cst_11) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %110 = stablehlo.add %98, %109 : tensor<f64>
    %111 = stablehlo.reshape %100 : (tensor<3x3xf64>) -> tensor<9xf64>
    %112 = stablehlo.iota dim = 0 : tensor<9xi64>
    %113 = stablehlo.convert %112 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_12 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %114 = stablehlo.broadcast_in_dim %cst_12, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %115 = stablehlo.add %113, %114 : tensor<9xf64>
    %116 = stablehlo.cosine %115 : tensor<9xf64>
    %117 = stablehlo.convert %116 : tensor<9xf64>
    %118 = stablehlo.multiply %111, %117 : tensor<9xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %119 = stablehlo.reduce(%118 init: %cst_13) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %120 = stablehlo.add %110, %119 : tensor<f64>
    %121 = stablehlo.real %33 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %122 = stablehlo.imag %33 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %123 = stablehlo.reshape %121 : (tensor<3x4xf64>) -> tensor<12xf64>
    %124 = stablehlo.iota dim = 0 : tensor<12xi64>
    %125 = stablehlo.convert %124 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %126 = stablehlo.broadcast_in_dim %cst_14, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %127 = stablehlo.add %125, %126 : tensor<12xf64>
    %128 = stablehlo.cosine %127 : tensor<12xf64>
    %129 = stablehlo.convert %128 : tensor<12xf64>
    %130 = stablehlo.multiply %123, %129 : tensor<12xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %131 = stablehlo.reduce(%130 init: %cst_15) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %132 = stablehlo.add %120, %131 : tensor<f64>
    %133 = stablehlo.reshape %122 : (tensor<3x4xf64>) -> tensor<12xf64>
    %134 = stablehlo.iota dim = 0 : tensor<12xi64>
    %135 = stablehlo.convert %134 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_16 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %136 = stablehlo.broadcast_in_dim %cst_16, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %137 = stablehlo.add %135, %136 : tensor<12xf64>
    %138 = stablehlo.cosine %137 : tensor<12xf64>
    %139 = stablehlo.convert %138 : tensor<12xf64>
    %140 = stablehlo.multiply %133, %139 : tensor<12xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %141 = stablehlo.reduce(%140 init: %cst_17) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %142 = stablehlo.add %132, %141 : tensor<f64>
    %143 = stablehlo.real %34 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %144 = stablehlo.imag %34 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %145 = stablehlo.reshape %143 : (tensor<3x4xf64>) -> tensor<12xf64>
    %146 = stablehlo.iota dim = 0 : tensor<12xi64>
    %147 = stablehlo.convert %146 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %148 = stablehlo.broadcast_in_dim %cst_18, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %149 = stablehlo.add %147, %148 : tensor<12xf64>
    %150 = stablehlo.cosine %149 : tensor<12xf64>
    %151 = stablehlo.convert %150 : tensor<12xf64>
    %152 = stablehlo.multiply %145, %151 : tensor<12xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %153 = stablehlo.reduce(%152 init: %cst_19) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %154 = stablehlo.add %142, %153 : tensor<f64>
    %155 = stablehlo.reshape %144 : (tensor<3x4xf64>) -> tensor<12xf64>
    %156 = stablehlo.iota dim = 0 : tensor<12xi64>
    %157 = stablehlo.convert %156 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_20 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %158 = stablehlo.broadcast_in_dim %cst_20, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %159 = stablehlo.add %157, %158 : tensor<12xf64>
    %160 = stablehlo.cosine %159 : tensor<12xf64>
    %161 = stablehlo.convert %160 : tensor<12xf64>
    %162 = stablehlo.multiply %155, %161 : tensor<12xf64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %163 = stablehlo.reduce(%162 init: %cst_21) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %164 = stablehlo.add %154, %163 : tensor<f64>
    %165 = stablehlo.real %35 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %166 = stablehlo.imag %35 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %167 = stablehlo.reshape %165 : (tensor<3x4xf64>) -> tensor<12xf64>
    %168 = stablehlo.iota dim = 0 : tensor<12xi64>
    %169 = stablehlo.convert %168 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %170 = stablehlo.broadcast_in_dim %cst_22, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %171 = stablehlo.add %169, %170 : tensor<12xf64>
    %172 = stablehlo.cosine %171 : tensor<12xf64>
    %173 = stablehlo.convert %172 : tensor<12xf64>
    %174 = stablehlo.multiply %167, %173 : tensor<12xf64>
    %cst_23 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %175 = stablehlo.reduce(%174 init: %cst_23) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %176 = stablehlo.add %164, %175 : tensor<f64>
    %177 = stablehlo.reshape %166 : (tensor<3x4xf64>) -> tensor<12xf64>
    %178 = stablehlo.iota dim = 0 : tensor<12xi64>
    %179 = stablehlo.convert %178 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_24 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %180 = stablehlo.broadcast_in_dim %cst_24, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %181 = stablehlo.add %179, %180 : tensor<12xf64>
    %182 = stablehlo.cosine %181 : tensor<12xf64>
    %183 = stablehlo.convert %182 : tensor<12xf64>
    %184 = stablehlo.multiply %177, %183 : tensor<12xf64>
    %cst_25 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %185 = stablehlo.reduce(%184 init: %cst_25) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %186 = stablehlo.add %176, %185 : tensor<f64>
    %187 = stablehlo.real %36 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %188 = stablehlo.imag %36 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %189 = stablehlo.reshape %187 : (tensor<3x4xf64>) -> tensor<12xf64>
    %190 = stablehlo.iota dim = 0 : tensor<12xi64>
    %191 = stablehlo.convert %190 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_26 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %192 = stablehlo.broadcast_in_dim %cst_26, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %193 = stablehlo.add %191, %192 : tensor<12xf64>
    %194 = stablehlo.cosine %193 : tensor<12xf64>
    %195 = stablehlo.convert %194 : tensor<12xf64>
    %196 = stablehlo.multiply %189, %195 : tensor<12xf64>
    %cst_27 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %197 = stablehlo.reduce(%196 init: %cst_27) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %198 = stablehlo.add %186, %197 : tensor<f64>
    %199 = stablehlo.reshape %188 : (tensor<3x4xf64>) -> tensor<12xf64>
    %200 = stablehlo.iota dim = 0 : tensor<12xi64>
    %201 = stablehlo.convert %200 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_28 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %202 = stablehlo.broadcast_in_dim %cst_28, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %203 = stablehlo.add %201, %202 : tensor<12xf64>
    %204 = stablehlo.cosine %203 : tensor<12xf64>
    %205 = stablehlo.convert %204 : tensor<12xf64>
    %206 = stablehlo.multiply %199, %205 : tensor<12xf64>
    %cst_29 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %207 = stablehlo.reduce(%206 init: %cst_29) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %208 = stablehlo.add %198, %207 : tensor<f64>
    %209 = stablehlo.real %47 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %210 = stablehlo.imag %47 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %211 = stablehlo.reshape %209 : (tensor<3x3xf64>) -> tensor<9xf64>
    %212 = stablehlo.iota dim = 0 : tensor<9xi64>
    %213 = stablehlo.convert %212 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_30 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %214 = stablehlo.broadcast_in_dim %cst_30, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %215 = stablehlo.add %213, %214 : tensor<9xf64>
    %216 = stablehlo.cosine %215 : tensor<9xf64>
    %217 = stablehlo.convert %216 : tensor<9xf64>
    %218 = stablehlo.multiply %211, %217 : tensor<9xf64>
    %cst_31 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %219 = stablehlo.reduce(%218 init: %cst_31) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %220 = stablehlo.add %208, %219 : tensor<f64>
    %221 = stablehlo.reshape %210 : (tensor<3x3xf64>) -> tensor<9xf64>
    %222 = stablehlo.iota dim = 0 : tensor<9xi64>
    %223 = stablehlo.convert %222 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_32 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %224 = stablehlo.broadcast_in_dim %cst_32, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %225 = stablehlo.add %223, %224 : tensor<9xf64>
    %226 = stablehlo.cosine %225 : tensor<9xf64>
    %227 = stablehlo.convert %226 : tensor<9xf64>
    %228 = stablehlo.multiply %221, %227 : tensor<9xf64>
    %cst_33 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %229 = stablehlo.reduce(%228 init: %cst_33) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %230 = stablehlo.add %220, %229 : tensor<f64>
    %231 = stablehlo.real %48 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %232 = stablehlo.imag %48 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %233 = stablehlo.reshape %231 : (tensor<3x4xf64>) -> tensor<12xf64>
    %234 = stablehlo.iota dim = 0 : tensor<12xi64>
    %235 = stablehlo.convert %234 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_34 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %236 = stablehlo.broadcast_in_dim %cst_34, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %237 = stablehlo.add %235, %236 : tensor<12xf64>
    %238 = stablehlo.cosine %237 : tensor<12xf64>
    %239 = stablehlo.convert %238 : tensor<12xf64>
    %240 = stablehlo.multiply %233, %239 : tensor<12xf64>
    %cst_35 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %241 = stablehlo.reduce(%240 init: %cst_35) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %242 = stablehlo.add %230, %241 : tensor<f64>
    %243 = stablehlo.reshape %232 : (tensor<3x4xf64>) -> tensor<12xf64>
    %244 = stablehlo.iota dim = 0 : tensor<12xi64>
    %245 = stablehlo.convert %244 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_36 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %246 = stablehlo.broadcast_in_dim %cst_36, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %247 = stablehlo.add %245, %246 : tensor<12xf64>
    %248 = stablehlo.cosine %247 : tensor<12xf64>
    %249 = stablehlo.convert %248 : tensor<12xf64>
    %250 = stablehlo.multiply %243, %249 : tensor<12xf64>
    %cst_37 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %251 = stablehlo.reduce(%250 init: %cst_37) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %252 = stablehlo.add %242, %251 : tensor<f64>
    %253 = stablehlo.iota dim = 0 : tensor<3xi64>
    %254 = stablehlo.convert %253 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_38 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %255 = stablehlo.broadcast_in_dim %cst_38, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %256 = stablehlo.add %254, %255 : tensor<3xf64>
    %257 = stablehlo.cosine %256 : tensor<3xf64>
    %258 = stablehlo.convert %257 : tensor<3xf64>
    %259 = stablehlo.multiply %23#1, %258 : tensor<3xf64>
    %cst_39 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %260 = stablehlo.reduce(%259 init: %cst_39) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %261 = stablehlo.add %252, %260 : tensor<f64>
    %262 = stablehlo.real %54 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %263 = stablehlo.imag %54 : (tensor<3x4xcomplex<f64>>) -> tensor<3x4xf64>
    %264 = stablehlo.reshape %262 : (tensor<3x4xf64>) -> tensor<12xf64>
    %265 = stablehlo.iota dim = 0 : tensor<12xi64>
    %266 = stablehlo.convert %265 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_40 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %267 = stablehlo.broadcast_in_dim %cst_40, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %268 = stablehlo.add %266, %267 : tensor<12xf64>
    %269 = stablehlo.cosine %268 : tensor<12xf64>
    %270 = stablehlo.convert %269 : tensor<12xf64>
    %271 = stablehlo.multiply %264, %270 : tensor<12xf64>
    %cst_41 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %272 = stablehlo.reduce(%271 init: %cst_41) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %273 = stablehlo.add %261, %272 : tensor<f64>
    %274 = stablehlo.reshape %263 : (tensor<3x4xf64>) -> tensor<12xf64>
    %275 = stablehlo.iota dim = 0 : tensor<12xi64>
    %276 = stablehlo.convert %275 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_42 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %277 = stablehlo.broadcast_in_dim %cst_42, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %278 = stablehlo.add %276, %277 : tensor<12xf64>
    %279 = stablehlo.cosine %278 : tensor<12xf64>
    %280 = stablehlo.convert %279 : tensor<12xf64>
    %281 = stablehlo.multiply %274, %280 : tensor<12xf64>
    %cst_43 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %282 = stablehlo.reduce(%281 init: %cst_43) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %283 = stablehlo.add %273, %282 : tensor<f64>
    return %283 : tensor<f64>
  }
  func.func private @eigh(%arg0: tensor<3x3xcomplex<f64>>) -> (tensor<3xf64>, tensor<3x3xcomplex<f64>>) {
    %0 = stablehlo.transpose %arg0, dims = [1, 0] : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %1 = stablehlo.real %0 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %2 = stablehlo.imag %0 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %3 = stablehlo.negate %2 : tensor<3x3xf64>
    %4 = stablehlo.complex %1, %3 : tensor<3x3xcomplex<f64>>
    %5 = stablehlo.add %arg0, %4 : tensor<3x3xcomplex<f64>>
    %cst = stablehlo.constant dense<(2.000000e+00,0.000000e+00)> : tensor<complex<f64>>
    %6 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %7 = stablehlo.divide %5, %6 : tensor<3x3xcomplex<f64>>
    %8:3 = stablehlo.custom_call @lapack_zheevd_ffi(%7) {backend_config = "", mhlo.backend_config = {mode = 86 : ui8, uplo = 76 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<0> : tensor<1xindex>, dense<> : tensor<0xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j])->([k, l], [m], []) {i=3, j=3, k=3, l=3, m=3}, custom>} : (tensor<3x3xcomplex<f64>>) -> (tensor<3x3xcomplex<f64>>, tensor<3xf64>, tensor<i32>)
    %c = stablehlo.constant dense<0> : tensor<i32>
    %9 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<i32>
    %10 = stablehlo.compare EQ, %8#2, %9, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %11 = stablehlo.broadcast_in_dim %10, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_0 = stablehlo.constant dense<(0x7FF8000000000000,0x7FF8000000000000)> : tensor<complex<f64>>
    %12 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %13 = stablehlo.broadcast_in_dim %11, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<3x3xi1>
    %14 = stablehlo.select %13, %8#0, %12 : tensor<3x3xi1>, tensor<3x3xcomplex<f64>>
    %15 = stablehlo.broadcast_in_dim %10, dims = [] : (tensor<i1>) -> tensor<1xi1>
    %cst_1 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %16 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %17 = stablehlo.broadcast_in_dim %15, dims = [0] : (tensor<1xi1>) -> tensor<3xi1>
    %18 = stablehlo.select %17, %8#1, %16 : tensor<3xi1>, tensor<3xf64>
    return %18, %14 : tensor<3xf64>, tensor<3x3xcomplex<f64>>
  }
  func.func private @svd(%arg0: tensor<3x4xcomplex<f64>>) -> (tensor<3x3xcomplex<f64>>, tensor<3xf64>, tensor<3x4xcomplex<f64>>) {
    %0:5 = stablehlo.custom_call @lapack_zgesdd_ffi(%arg0) {backend_config = "", mhlo.backend_config = {mode = 83 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<0> : tensor<1xindex>, dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>, dense<> : tensor<0xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j])->([k, l], [m], [n, o], [p, q], []) {i=3, j=4, k=3, l=4, m=3, n=3, o=3, p=3, q=4}, custom>} : (tensor<3x4xcomplex<f64>>) -> (tensor<3x4xcomplex<f64>>, tensor<3xf64>, tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>, tensor<i32>)
    %c = stablehlo.constant dense<0> : tensor<i32>
    %1 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<i32>
    %2 = stablehlo.compare EQ, %0#4, %1, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %3 = stablehlo.broadcast_in_dim %2, dims = [] : (tensor<i1>) -> tensor<1xi1>
    %cst = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %5 = stablehlo.broadcast_in_dim %3, dims = [0] : (tensor<1xi1>) -> tensor<3xi1>
    %6 = stablehlo.select %5, %0#1, %4 : tensor<3xi1>, tensor<3xf64>
    %7 = stablehlo.broadcast_in_dim %2, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_0 = stablehlo.constant dense<(0x7FF8000000000000,0x7FF8000000000000)> : tensor<complex<f64>>
    %8 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %9 = stablehlo.broadcast_in_dim %7, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<3x3xi1>
    %10 = stablehlo.select %9, %0#2, %8 : tensor<3x3xi1>, tensor<3x3xcomplex<f64>>
    %11 = stablehlo.broadcast_in_dim %2, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_1 = stablehlo.constant dense<(0x7FF8000000000000,0x7FF8000000000000)> : tensor<complex<f64>>
    %12 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<complex<f64>>) -> tensor<3x4xcomplex<f64>>
    %13 = stablehlo.broadcast_in_dim %11, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<3x4xi1>
    %14 = stablehlo.select %13, %0#3, %12 : tensor<3x4xi1>, tensor<3x4xcomplex<f64>>
    return %10, %6, %14 : tensor<3x3xcomplex<f64>>, tensor<3xf64>, tensor<3x4xcomplex<f64>>
  }
  func.func private @cholesky(%arg0: tensor<3x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>> {
    %0 = stablehlo.transpose %arg0, dims = [1, 0] : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %1 = stablehlo.real %0 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %2 = stablehlo.imag %0 : (tensor<3x3xcomplex<f64>>) -> tensor<3x3xf64>
    %3 = stablehlo.negate %2 : tensor<3x3xf64>
    %4 = stablehlo.complex %1, %3 : tensor<3x3xcomplex<f64>>
    %5 = stablehlo.add %arg0, %4 : tensor<3x3xcomplex<f64>>
    %cst = stablehlo.constant dense<(2.000000e+00,0.000000e+00)> : tensor<complex<f64>>
    %6 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %7 = stablehlo.divide %5, %6 : tensor<3x3xcomplex<f64>>
    %8:2 = stablehlo.custom_call @lapack_zpotrf_ffi(%7) {backend_config = "", mhlo.backend_config = {uplo = 76 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<> : tensor<0xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j])->([k, l], []) {i=3, j=3, k=3, l=3}, custom>} : (tensor<3x3xcomplex<f64>>) -> (tensor<3x3xcomplex<f64>>, tensor<i32>)
    %c = stablehlo.constant dense<0> : tensor<i32>
    %9 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<i32>
    %10 = stablehlo.compare EQ, %8#1, %9, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %11 = stablehlo.broadcast_in_dim %10, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_0 = stablehlo.constant dense<(0x7FF8000000000000,0x7FF8000000000000)> : tensor<complex<f64>>
    %12 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %13 = stablehlo.broadcast_in_dim %11, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<3x3xi1>
    %14 = stablehlo.select %13, %8#0, %12 : tensor<3x3xi1>, tensor<3x3xcomplex<f64>>
    %15 = stablehlo.iota dim = 0 : tensor<3x3xi64>
    %c_1 = stablehlo.constant dense<0> : tensor<i64>
    %16 = stablehlo.broadcast_in_dim %c_1, dims = [] : (tensor<i64>) -> tensor<3x3xi64>
    %17 = stablehlo.add %15, %16 : tensor<3x3xi64>
    %18 = stablehlo.iota dim = 1 : tensor<3x3xi64>
    %19 = stablehlo.compare GE, %17, %18, SIGNED : (tensor<3x3xi64>, tensor<3x3xi64>) -> tensor<3x3xi1>
    %cst_2 = stablehlo.constant dense<(0.000000e+00,0.000000e+00)> : tensor<complex<f64>>
    %20 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %21 = stablehlo.select %19, %14, %20 : tensor<3x3xi1>, tensor<3x3xcomplex<f64>>
    return %21 : tensor<3x3xcomplex<f64>>
  }
  func.func private @qr(%arg0: tensor<4x3xcomplex<f64>>) -> (tensor<4x3xcomplex<f64>>, tensor<3x3xcomplex<f64>>) {
    %0:2 = stablehlo.custom_call @lapack_zgeqrf_ffi(%arg0) {backend_config = "", mhlo.backend_config = {}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<0> : tensor<1xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j])->([k, l], [m]) {i=4, j=3, k=4, l=3, m=3}, custom>} : (tensor<4x3xcomplex<f64>>) -> (tensor<4x3xcomplex<f64>>, tensor<3xcomplex<f64>>)
    %1 = stablehlo.custom_call @lapack_zungqr_ffi(%0#0, %0#1) {backend_config = "", mhlo.backend_config = {}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<0> : tensor<1xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j], [k])->([l, m]) {i=4, j=3, k=3, l=4, m=3}, custom>} : (tensor<4x3xcomplex<f64>>, tensor<3xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    %2 = stablehlo.slice %0#0 [0:3, 0:3] : (tensor<4x3xcomplex<f64>>) -> tensor<3x3xcomplex<f64>>
    %3 = stablehlo.iota dim = 0 : tensor<3x3xi64>
    %c = stablehlo.constant dense<-1> : tensor<i64>
    %4 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i64>) -> tensor<3x3xi64>
    %5 = stablehlo.add %3, %4 : tensor<3x3xi64>
    %6 = stablehlo.iota dim = 1 : tensor<3x3xi64>
    %7 = stablehlo.compare GE, %5, %6, SIGNED : (tensor<3x3xi64>, tensor<3x3xi64>) -> tensor<3x3xi1>
    %cst = stablehlo.constant dense<(0.000000e+00,0.000000e+00)> : tensor<complex<f64>>
    %8 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %9 = stablehlo.select %7, %8, %2 : tensor<3x3xi1>, tensor<3x3xcomplex<f64>>
    return %1, %9 : tensor<4x3xcomplex<f64>>, tensor<3x3xcomplex<f64>>
  }
  func.func private @solve(%arg0: tensor<3x3xcomplex<f64>>, %arg1: tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>> {
    %0:3 = stablehlo.custom_call @lapack_zgetrf_ffi(%arg0) {backend_config = "", mhlo.backend_config = {}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<0> : tensor<1xindex>, dense<> : tensor<0xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j])->([k, l], [m], []) {i=3, j=3, k=3, l=3, m=3}, custom>} : (tensor<3x3xcomplex<f64>>) -> (tensor<3x3xcomplex<f64>>, tensor<3xi32>, tensor<i32>)
    %c = stablehlo.constant dense<1> : tensor<i32>
    %1 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<3xi32>
    %2 = stablehlo.subtract %0#1, %1 : tensor<3xi32>
    %c_0 = stablehlo.constant dense<0> : tensor<i32>
    %3 = stablehlo.broadcast_in_dim %c_0, dims = [] : (tensor<i32>) -> tensor<i32>
    %4 = stablehlo.compare GE, %0#2, %3, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %5 = stablehlo.broadcast_in_dim %4, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst = stablehlo.constant dense<(0x7FF8000000000000,0x7FF8000000000000)> : tensor<complex<f64>>
    %6 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<complex<f64>>) -> tensor<3x3xcomplex<f64>>
    %7 = stablehlo.broadcast_in_dim %5, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<3x3xi1>
    %8 = stablehlo.select %7, %0#0, %6 : tensor<3x3xi1>, tensor<3x3xcomplex<f64>>
    %9 = stablehlo.iota dim = 0 : tensor<3xi32>
    %c_1 = stablehlo.constant dense<0> : tensor<i64>
    %c_2 = stablehlo.constant dense<0> : tensor<i64>
    %10:4 = stablehlo.while(%iterArg = %2, %iterArg_3 = %c_2, %iterArg_4 = %c_1, %iterArg_5 = %9) : tensor<3xi32>, tensor<i64>, tensor<i64>, tensor<3xi32>
    cond {
      %c_6 = stablehlo.constant dense<3> : tensor<i64>
      %14 = stablehlo.compare LT, %iterArg_3, %c_6, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
      stablehlo.return %14 : tensor<i1>
    } do {
      %14:2 = func.call @closed_call(%iterArg, %iterArg_4, %iterArg_5) : (tensor<3xi32>, tensor<i64>, tensor<3xi32>) -> (tensor<i64>, tensor<3xi32>)
      %c_6 = stablehlo.constant dense<1> : tensor<i64>
      %15 = stablehlo.add %iterArg_3, %c_6 : tensor<i64>
      stablehlo.return %iterArg, %15, %14#0, %14#1 : tensor<3xi32>, tensor<i64>, tensor<i64>, tensor<3xi32>
    }
    %11 = stablehlo.transpose %arg1, dims = [1, 0] : (tensor<3x4xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    %12 = call @_lu_solve(%8, %10#3, %11) : (tensor<3x3xcomplex<f64>>, tensor<3xi32>, tensor<4x3xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    %13 = stablehlo.transpose %12, dims = [1, 0] : (tensor<4x3xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    return %13 : tensor<3x4xcomplex<f64>>
  }
  func.func private @closed_call(%arg0: tensor<3xi32>, %arg1: tensor<i64>, %arg2: tensor<3xi32>) -> (tensor<i64>, tensor<3xi32>) {
    %c = stablehlo.constant dense<1> : tensor<i64>
    %0 = stablehlo.add %arg1, %c : tensor<i64>
    %c_0 = stablehlo.constant dense<0> : tensor<i64>
    %1 = stablehlo.compare LT, %arg1, %c_0, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %2 = stablehlo.convert %arg1 : tensor<i64>
    %c_1 = stablehlo.constant dense<3> : tensor<i64>
    %3 = stablehlo.add %2, %c_1 : tensor<i64>
    %4 = stablehlo.select %1, %3, %arg1 : tensor<i1>, tensor<i64>
    %5 = stablehlo.dynamic_slice %arg0, %4, sizes = [1] : (tensor<3xi32>, tensor<i64>) -> tensor<1xi32>
    %6 = stablehlo.reshape %5 : (tensor<1xi32>) -> tensor<i32>
    %c_2 = stablehlo.constant dense<0> : tensor<i64>
    %7 = stablehlo.compare LT, %arg1, %c_2, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %8 = stablehlo.convert %arg1 : tensor<i64>
    %c_3 = stablehlo.constant dense<3> : tensor<i64>
    %9 = stablehlo.add %8, %c_3 : tensor<i64>
    %10 = stablehlo.select %7, %9, %arg1 : tensor<i1>, tensor<i64>
    %11 = stablehlo.dynamic_slice %arg2, %10, sizes = [1] : (tensor<3xi32>, tensor<i64>) -> tensor<1xi32>
    %12 = stablehlo.reshape %11 : (tensor<1xi32>) -> tensor<i32>
    %c_4 = stablehlo.constant dense<0> : tensor<i32>
    %13 = stablehlo.compare LT, %6, %c_4, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %c_5 = stablehlo.constant dense<3> : tensor<i32>
    %14 = stablehlo.add %6, %c_5 : tensor<i32>
    %15 = stablehlo.select %13, %14, %6 : tensor<i1>, tensor<i32>
    %16 = stablehlo.dynamic_slice %arg2, %15, sizes = [1] : (tensor<3xi32>, tensor<i32>) -> tensor<1xi32>
    %17 = stablehlo.reshape %16 : (tensor<1xi32>) -> tensor<i32>
    %c_6 = stablehlo.constant dense<0> : tensor<i64>
    %18 = stablehlo.compare LT, %arg1, %c_6, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %c_7 = stablehlo.constant dense<3> : tensor<i64>
    %19 = stablehlo.add %arg1, %c_7 : tensor<i64>
    %20 = stablehlo.select %18, %19, %arg1 : tensor<i1>, tensor<i64>
    %21 = stablehlo.convert %20 : (tensor<i64>) -> tensor<i32>
    %22 = stablehlo.broadcast_in_dim %21, dims = [] : (tensor<i32>) -> tensor<1xi32>
    %23 = "stablehlo.scatter"(%arg2, %22, %17) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
    ^bb0(%arg3: tensor<i32>, %arg4: tensor<i32>):
      stablehlo.return %arg4 : tensor<i32>
    }) : (tensor<3xi32>, tensor<1xi32>, tensor<i32>) -> tensor<3xi32>
    %c_8 = stablehlo.constant dense<0> : tensor<i32>
    %24 = stablehlo.compare LT, %6, %c_8, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %c_9 = stablehlo.constant dense<3> : tensor<i32>
    %25 = stablehlo.add %6, %c_9 : tensor<i32>
    %26 = stablehlo.select %24, %25, %6 : tensor<i1>, tensor<i32>
    %27 = stablehlo.broadcast_in_dim %26, dims = [] : (tensor<i32>) -> tensor<1xi32>
    %28 = "stablehlo.scatter"(%23, %27, %12) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
    ^bb0(%arg3: tensor<i32>, %arg4: tensor<i32>):
      stablehlo.return %arg4 : tensor<i32>
    }) : (tensor<3xi32>, tensor<1xi32>, tensor<i32>) -> tensor<3xi32>
    return %0, %28 : tensor<i64>, tensor<3xi32>
  }
  func.func private @_lu_solve(%arg0: tensor<3x3xcomplex<f64>>, %arg1: tensor<3xi32>, %arg2: tensor<4x3xcomplex<f64>>) -> tensor<4x3xcomplex<f64>> {
    %0 = stablehlo.broadcast_in_dim %arg2, dims = [0, 1] : (tensor<4x3xcomplex<f64>>) -> tensor<4x3x1xcomplex<f64>>
    %c = stablehlo.constant dense<0> : tensor<i32>
    %1 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<3xi32>
    %2 = stablehlo.compare LT, %arg1, %1, SIGNED : (tensor<3xi32>, tensor<3xi32>) -> tensor<3xi1>
    %c_0 = stablehlo.constant dense<3> : tensor<i32>
    %3 = stablehlo.broadcast_in_dim %c_0, dims = [] : (tensor<i32>) -> tensor<3xi32>
    %4 = stablehlo.add %arg1, %3 : tensor<3xi32>
    %5 = stablehlo.select %2, %4, %arg1 : tensor<3xi1>, tensor<3xi32>
    %6 = stablehlo.broadcast_in_dim %5, dims = [0] : (tensor<3xi32>) -> tensor<3x1xi32>
    %7 = "stablehlo.gather"(%0, %6) <{dimension_numbers = #stablehlo.gather<offset_dims = [0, 2], collapsed_slice_dims = [1], start_index_map = [1], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 4, 1, 1>}> : (tensor<4x3x1xcomplex<f64>>, tensor<3x1xi32>) -> tensor<4x3x1xcomplex<f64>>
    %8 = stablehlo.transpose %7, dims = [1, 2, 0] : (tensor<4x3x1xcomplex<f64>>) -> tensor<3x1x4xcomplex<f64>>
    %9 = stablehlo.reshape %8 : (tensor<3x1x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %10 = stablehlo.custom_call @lapack_ztrsm_ffi(%arg0, %9) {backend_config = "", mhlo.backend_config = {diag = 85 : ui8, side = 76 : ui8, trans_x = 78 : ui8, uplo = 76 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [], operand_index = 1, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j], [k, l])->([m, n]) {i=3, j=3, k=3, l=4, m=3, n=4}, custom>} : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %11 = stablehlo.reshape %10 : (tensor<3x4xcomplex<f64>>) -> tensor<3x1x4xcomplex<f64>>
    %12 = stablehlo.reshape %11 : (tensor<3x1x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %13 = stablehlo.custom_call @lapack_ztrsm_ffi(%arg0, %12) {backend_config = "", mhlo.backend_config = {diag = 78 : ui8, side = 76 : ui8, trans_x = 78 : ui8, uplo = 85 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [], operand_index = 1, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j], [k, l])->([m, n]) {i=3, j=3, k=3, l=4, m=3, n=4}, custom>} : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    %14 = stablehlo.reshape %13 : (tensor<3x4xcomplex<f64>>) -> tensor<3x1x4xcomplex<f64>>
    %15 = stablehlo.transpose %14, dims = [2, 0, 1] : (tensor<3x1x4xcomplex<f64>>) -> tensor<4x3x1xcomplex<f64>>
    %16 = stablehlo.reshape %15 : (tensor<4x3x1xcomplex<f64>>) -> tensor<4x3xcomplex<f64>>
    return %16 : tensor<4x3xcomplex<f64>>
  }
  func.func private @_solve_triangular(%arg0: tensor<3x3xcomplex<f64>>, %arg1: tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>> {
    %0 = stablehlo.custom_call @lapack_ztrsm_ffi(%arg0, %arg1) {backend_config = "", mhlo.backend_config = {diag = 78 : ui8, side = 76 : ui8, trans_x = 78 : ui8, uplo = 85 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [], operand_index = 1, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j], [k, l])->([m, n]) {i=3, j=3, k=3, l=4, m=3, n=4}, custom>} : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    return %0 : tensor<3x4xcomplex<f64>>
  }
  func.func private @_solve_triangular_0(%arg0: tensor<3x3xcomplex<f64>>, %arg1: tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>> {
    %0 = stablehlo.custom_call @lapack_ztrsm_ffi(%arg0, %arg1) {backend_config = "", mhlo.backend_config = {diag = 78 : ui8, side = 76 : ui8, trans_x = 84 : ui8, uplo = 76 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [], operand_index = 1, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j], [k, l])->([m, n]) {i=3, j=3, k=3, l=4, m=3, n=4}, custom>} : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    return %0 : tensor<3x4xcomplex<f64>>
  }
  func.func private @_solve_triangular_1(%arg0: tensor<3x3xcomplex<f64>>, %arg1: tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>> {
    %0 = stablehlo.custom_call @lapack_ztrsm_ffi(%arg0, %arg1) {backend_config = "", mhlo.backend_config = {diag = 78 : ui8, side = 76 : ui8, trans_x = 67 : ui8, uplo = 85 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [], operand_index = 1, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j], [k, l])->([m, n]) {i=3, j=3, k=3, l=4, m=3, n=4}, custom>} : (tensor<3x3xcomplex<f64>>, tensor<3x4xcomplex<f64>>) -> tensor<3x4xcomplex<f64>>
    return %0 : tensor<3x4xcomplex<f64>>
  }
}
