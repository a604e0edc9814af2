module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %cst = stablehlo.constant dense<[1.000000e-01, 7.500000e-01]> : tensor<2xf64>
    %cst_0 = stablehlo.constant dense<[-59.963350101410789, 98.001075418599967, -56.676285746907027, 13.931260938727968, -1.2391658386738125]> : tensor<5xf64>
    %cst_1 = stablehlo.constant dense<[1.000000e+00, 1.9544885833814176, 4.6762791289888153, 86.360242139089053, -225.46268785411937, 200.26021238006066, -82.037225616833339, 15.90562251262117, -1.1833162112133]> : tensor<9xf64>
    %cst_2 = stablehlo.constant dense<[3.2377489177694603, 6.9152288906898418, 3.9388102529247444, 1.3330346081580755, 0.20148538954917908, 0.012371663481782003, 3.0158155350823543E-4, 2.6580697468673755E-6, 6.2397453918498331E-9]> : tensor<9xf64>
    %cst_3 = stablehlo.constant dense<[1.000000e+00, 6.02427039364742, 3.6798356385616087, 1.3770209948908132, 0.21623699359449663, 0.013420400608854318, 3.2801446468212774E-4, 2.8924786474538068E-6, 6.7901940800998127E-9]> : tensor<9xf64>
    %cst_4 = stablehlo.constant dense<[4.0554489230596245, 31.525109459989388, 57.162819224642128, 44.080507389320083, 14.684956192885803, 2.1866330685079025, -0.14025607917135449, -0.035042462682784818, -8.5745678515468544E-4]> : tensor<9xf64>
    %cst_5 = stablehlo.constant dense<[1.000000e+00, 15.779988325646675, 45.390763512887922, 41.317203825467203, 15.04253856929075, 2.5046494620830941, -0.14218292285478779, -0.038080640769157827, -9.3325948089545744E-4]> : tensor<9xf64>
    %0 = call @median(%arg0) : (tensor<9xf64>) -> tensor<f64>
    %1 = call @quantile_0(%arg0, %cst) : (tensor<9xf64>, tensor<2xf64>) -> tensor<2xf64>
    %2 = call @corrcoef(%arg0, %arg1) : (tensor<9xf64>, tensor<9xf64>) -> tensor<2x2xf64>
    %3 = stablehlo.multiply %arg1, %arg1 : tensor<9xf64>
    %cst_6 = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %5 = stablehlo.add %4, %3 : tensor<9xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %7 = stablehlo.subtract %arg0, %6 : tensor<9xf64>
    %cst_8 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %8 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %9 = stablehlo.divide %7, %8 : tensor<9xf64>
    %cst_9 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %10 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %11 = stablehlo.divide %5, %10 : tensor<9xf64>
    %cst_10 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %12 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %13 = stablehlo.add %11, %12 : tensor<9xf64>
    %cst_11 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %cst_12 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %14 = stablehlo.multiply %cst_11, %cst_12 : tensor<f64>
    %cst_13 = stablehlo.constant dense<3.1415926535897931> : tensor<f64>
    %15 = stablehlo.multiply %14, %cst_13 : tensor<f64>
    %16 = stablehlo.broadcast_in_dim %15, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %17 = stablehlo.multiply %16, %5 : tensor<9xf64>
    %18 = stablehlo.log %17 : tensor<9xf64>
    %cst_14 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %19 = stablehlo.broadcast_in_dim %cst_14, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %20 = stablehlo.divide %18, %19 : tensor<9xf64>
    %21 = chlo.lgamma %11 : tensor<9xf64> -> tensor<9xf64>
    %22 = stablehlo.add %21, %20 : tensor<9xf64>
    %23 = chlo.lgamma %13 : tensor<9xf64> -> tensor<9xf64>
    %24 = stablehlo.subtract %22, %23 : tensor<9xf64>
    %25 = stablehlo.multiply %9, %9 : tensor<9xf64>
    %26 = stablehlo.divide %25, %5 : tensor<9xf64>
    %27 = stablehlo.log_plus_one %26 : tensor<9xf64>
    %28 = stablehlo.multiply %13, %27 : tensor<9xf64>
    %29 = stablehlo.add %24, %28 : tensor<9xf64>
    %30 = stablehlo.negate %29 : tensor<9xf64>
    %31 = stablehlo.multiply %arg0, %arg0 : tensor<9xf64>
    %32 = stablehlo.multiply %arg1, %arg1 : tensor<9xf64>
    %cst_15 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %33 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %34 = stablehlo.add %33, %32 : tensor<9xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %35 = stablehlo.broadcast_in_dim %cst_16, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %36 = stablehlo.compare GE, %31, %35, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %37 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %38 = stablehlo.subtract %31, %37 : tensor<9xf64>
    %cst_18 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %39 = stablehlo.broadcast_in_dim %cst_18, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %40 = stablehlo.divide %38, %39 : tensor<9xf64>
    %cst_19 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %41 = call @_where_1(%36, %40, %cst_19) : (tensor<9xi1>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %cst_20 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %42 = stablehlo.broadcast_in_dim %cst_20, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %43 = stablehlo.subtract %34, %42 : tensor<9xf64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %44 = stablehlo.broadcast_in_dim %cst_21, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %45 = stablehlo.compare NE, %43, %44, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %46 = stablehlo.compare NE, %41, %41, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %47 = stablehlo.or %45, %46 : tensor<9xi1>
    %48 = stablehlo.log %41 : tensor<9xf64>
    %49 = stablehlo.multiply %43, %48 : tensor<9xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %50 = stablehlo.broadcast_in_dim %cst_22, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %51 = call @_where_2(%47, %49, %50) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %52 = stablehlo.subtract %51, %41 : tensor<9xf64>
    %53 = chlo.lgamma %34 : tensor<9xf64> -> tensor<9xf64>
    %cst_23 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %54 = stablehlo.log %cst_23 : tensor<f64>
    %55 = stablehlo.broadcast_in_dim %54, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %56 = stablehlo.add %53, %55 : tensor<9xf64>
    %57 = stablehlo.subtract %52, %56 : tensor<9xf64>
    %cst_24 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %58 = call @_where_3(%36, %57, %cst_24) : (tensor<9xi1>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %cst_25 = stablehlo.constant dense<8.000000e+00> : tensor<f64>
    %59 = stablehlo.broadcast_in_dim %cst_25, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %60 = stablehlo.multiply %59, %arg0 : tensor<9xf64>
    %cst_26 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %61 = stablehlo.broadcast_in_dim %cst_26, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %62 = stablehlo.subtract %60, %61 : tensor<9xf64>
    %cst_27 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %63 = stablehlo.broadcast_in_dim %cst_27, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %64 = stablehlo.divide %62, %63 : tensor<9xf64>
    %cst_28 = stablehlo.constant dense<8.000000e+00> : tensor<f64>
    %65 = stablehlo.broadcast_in_dim %cst_28, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %66 = stablehlo.compare GT, %64, %65, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %67 = stablehlo.negate %64 : tensor<9xf64>
    %cst_29 = stablehlo.constant dense<-2.000000e+01> : tensor<f64>
    %68 = stablehlo.broadcast_in_dim %cst_29, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %69 = stablehlo.maximum %64, %68 : tensor<9xf64>
    %70 = call @_where_2(%66, %67, %69) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_30 = stablehlo.constant dense<0.70710678118654757> : tensor<f64>
    %71 = stablehlo.broadcast_in_dim %cst_30, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %72 = stablehlo.multiply %70, %71 : tensor<9xf64>
    %73 = stablehlo.abs %72 : tensor<9xf64>
    %cst_31 = stablehlo.constant dense<0.70710678118654757> : tensor<f64>
    %74 = stablehlo.broadcast_in_dim %cst_31, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %75 = stablehlo.compare LT, %73, %74, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %76 = chlo.erf %72 : tensor<9xf64> -> tensor<9xf64>
    %cst_32 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %77 = stablehlo.broadcast_in_dim %cst_32, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %78 = stablehlo.add %77, %76 : tensor<9xf64>
    %cst_33 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %79 = stablehlo.broadcast_in_dim %cst_33, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %80 = stablehlo.compare GT, %72, %79, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %81 = chlo.erfc %73 : tensor<9xf64> -> tensor<9xf64>
    %cst_34 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %82 = stablehlo.broadcast_in_dim %cst_34, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %83 = stablehlo.subtract %82, %81 : tensor<9xf64>
    %84 = chlo.erfc %73 : tensor<9xf64> -> tensor<9xf64>
    %85 = stablehlo.select %80, %83, %84 : tensor<9xi1>, tensor<9xf64>
    %86 = stablehlo.select %75, %78, %85 : tensor<9xi1>, tensor<9xf64>
    %cst_35 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %87 = stablehlo.broadcast_in_dim %cst_35, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %88 = stablehlo.multiply %87, %86 : tensor<9xf64>
    %89 = stablehlo.negate %88 : tensor<9xf64>
    %cst_36 = stablehlo.constant dense<-2.000000e+01> : tensor<f64>
    %90 = stablehlo.broadcast_in_dim %cst_36, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %91 = stablehlo.compare GT, %64, %90, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %92 = stablehlo.log %88 : tensor<9xf64>
    %cst_37 = stablehlo.constant dense<-2.000000e+01> : tensor<f64>
    %93 = stablehlo.broadcast_in_dim %cst_37, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %94 = stablehlo.minimum %64, %93 : tensor<9xf64>
    %95 = chlo.square %94 : tensor<9xf64> -> tensor<9xf64>
    %cst_38 = stablehlo.constant dense<-5.000000e-01> : tensor<f64>
    %96 = stablehlo.broadcast_in_dim %cst_38, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %97 = stablehlo.multiply %96, %95 : tensor<9xf64>
    %98 = stablehlo.negate %94 : tensor<9xf64>
    %99 = stablehlo.log %98 : tensor<9xf64>
    %100 = stablehlo.subtract %97, %99 : tensor<9xf64>
    %cst_39 = stablehlo.constant dense<0.91893853320467266> : tensor<f64>
    %101 = stablehlo.broadcast_in_dim %cst_39, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %102 = stablehlo.subtract %100, %101 : tensor<9xf64>
    %103 = chlo.square %94 : tensor<9xf64> -> tensor<9xf64>
    %cst_40 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %104 = stablehlo.broadcast_in_dim %cst_40, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_41 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %105 = stablehlo.broadcast_in_dim %cst_41, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_42 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %106 = stablehlo.broadcast_in_dim %cst_42, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %107 = stablehlo.divide %106, %103 : tensor<9xf64>
    %108 = stablehlo.add %105, %107 : tensor<9xf64>
    %109 = stablehlo.multiply %103, %103 : tensor<9xf64>
    %cst_43 = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %110 = stablehlo.broadcast_in_dim %cst_43, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %111 = stablehlo.divide %110, %109 : tensor<9xf64>
    %112 = stablehlo.add %104, %111 : tensor<9xf64>
    %113 = stablehlo.multiply %109, %103 : tensor<9xf64>
    %cst_44 = stablehlo.constant dense<1.500000e+01> : tensor<f64>
    %114 = stablehlo.broadcast_in_dim %cst_44, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %115 = stablehlo.divide %114, %113 : tensor<9xf64>
    %116 = stablehlo.add %108, %115 : tensor<9xf64>
    %117 = stablehlo.multiply %113, %103 : tensor<9xf64>
    %cst_45 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %118 = stablehlo.broadcast_in_dim %cst_45, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %119 = stablehlo.add %118, %112 : tensor<9xf64>
    %120 = stablehlo.subtract %119, %116 : tensor<9xf64>
    %121 = stablehlo.log %120 : tensor<9xf64>
    %122 = stablehlo.add %102, %121 : tensor<9xf64>
    %123 = call @_where_2(%91, %92, %122) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %124 = call @_where_2(%66, %89, %123) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %125 = stablehlo.negate %arg0 : tensor<9xf64>
    %126 = stablehlo.exponential %125 : tensor<9xf64>
    %cst_46 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %127 = stablehlo.broadcast_in_dim %cst_46, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %128 = stablehlo.add %127, %126 : tensor<9xf64>
    %cst_47 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %129 = stablehlo.broadcast_in_dim %cst_47, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %130 = stablehlo.divide %129, %128 : tensor<9xf64>
    %cst_48 = stablehlo.constant dense<0.8646647167633873> : tensor<f64>
    %131 = stablehlo.broadcast_in_dim %cst_48, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %132 = stablehlo.compare GT, %130, %131, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %cst_49 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %133 = stablehlo.broadcast_in_dim %cst_49, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %134 = stablehlo.subtract %133, %130 : tensor<9xf64>
    %135 = call @_where_2(%132, %134, %130) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_50 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %136 = stablehlo.broadcast_in_dim %cst_50, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %137 = stablehlo.compare EQ, %135, %136, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %cst_51 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %138 = stablehlo.broadcast_in_dim %cst_51, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %139 = call @_where_2(%137, %138, %135) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_52 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %140 = stablehlo.broadcast_in_dim %cst_52, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %141 = stablehlo.subtract %139, %140 : tensor<9xf64>
    %142 = chlo.square %141 : tensor<9xf64> -> tensor<9xf64>
    %143 = stablehlo.multiply %141, %142 : tensor<9xf64>
    %144 = call @polyval(%cst_0, %142) : (tensor<5xf64>, tensor<9xf64>) -> tensor<9xf64>
    %145 = call @polyval_4(%cst_1, %142) : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %146 = stablehlo.divide %144, %145 : tensor<9xf64>
    %147 = stablehlo.multiply %143, %146 : tensor<9xf64>
    %148 = stablehlo.add %141, %147 : tensor<9xf64>
    %cst_53 = stablehlo.constant dense<-2.5066282746310002> : tensor<f64>
    %149 = stablehlo.broadcast_in_dim %cst_53, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %150 = stablehlo.multiply %148, %149 : tensor<9xf64>
    %151 = stablehlo.log %139 : tensor<9xf64>
    %cst_54 = stablehlo.constant dense<-2.000000e+00> : tensor<f64>
    %152 = stablehlo.broadcast_in_dim %cst_54, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %153 = stablehlo.multiply %152, %151 : tensor<9xf64>
    %154 = stablehlo.sqrt %153 : tensor<9xf64>
    %155 = stablehlo.log %154 : tensor<9xf64>
    %156 = stablehlo.divide %155, %154 : tensor<9xf64>
    %157 = stablehlo.subtract %154, %156 : tensor<9xf64>
    %cst_55 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %158 = stablehlo.broadcast_in_dim %cst_55, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %159 = stablehlo.divide %158, %154 : tensor<9xf64>
    %160 = call @polyval_4(%cst_2, %159) : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_56 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %161 = stablehlo.broadcast_in_dim %cst_56, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %162 = stablehlo.divide %161, %154 : tensor<9xf64>
    %163 = call @polyval_4(%cst_3, %162) : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %164 = stablehlo.divide %160, %163 : tensor<9xf64>
    %165 = stablehlo.divide %164, %154 : tensor<9xf64>
    %cst_57 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %166 = stablehlo.broadcast_in_dim %cst_57, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %167 = stablehlo.divide %166, %154 : tensor<9xf64>
    %168 = call @polyval_4(%cst_4, %167) : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_58 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %169 = stablehlo.broadcast_in_dim %cst_58, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %170 = stablehlo.divide %169, %154 : tensor<9xf64>
    %171 = call @polyval_4(%cst_5, %170) : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %172 = stablehlo.divide %168, %171 : tensor<9xf64>
    %173 = stablehlo.divide %172, %154 : tensor<9xf64>
    %174 = stablehlo.subtract %157, %165 : tensor<9xf64>
    %175 = stablehlo.subtract %157, %173 : tensor<9xf64>
    %cst_59 = stablehlo.constant dense<0.1353352832366127> : tensor<f64>
    %176 = stablehlo.broadcast_in_dim %cst_59, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %177 = stablehlo.compare GT, %139, %176, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %cst_60 = stablehlo.constant dense<8.000000e+00> : tensor<f64>
    %178 = stablehlo.broadcast_in_dim %cst_60, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %179 = stablehlo.compare GE, %154, %178, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %180 = call @_where_2(%179, %174, %175) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %181 = call @_where_2(%177, %150, %180) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_61 = stablehlo.constant dense<0.8646647167633873> : tensor<f64>
    %182 = stablehlo.broadcast_in_dim %cst_61, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %183 = stablehlo.compare GT, %130, %182, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %184 = stablehlo.negate %181 : tensor<9xf64>
    %185 = call @_where_2(%183, %181, %184) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %cst_62 = stablehlo.constant dense<0x7FF0000000000000> : tensor<f64>
    %186 = stablehlo.broadcast_in_dim %cst_62, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_63 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %187 = stablehlo.broadcast_in_dim %cst_63, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %188 = stablehlo.compare EQ, %130, %187, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %189 = stablehlo.negate %186 : tensor<9xf64>
    %cst_64 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %190 = stablehlo.broadcast_in_dim %cst_64, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %191 = stablehlo.compare EQ, %130, %190, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %192 = call @_where_2(%191, %186, %185) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %193 = call @_where_2(%188, %189, %192) : (tensor<9xi1>, tensor<9xf64>, tensor<9xf64>) -> tensor<9xf64>
    %194 = stablehlo.multiply %arg0, %arg0 : tensor<9xf64>
    %cst_65 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %195 = stablehlo.broadcast_in_dim %cst_65, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %196 = stablehlo.add %195, %194 : tensor<9xf64>
    %cst_66 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %197 = stablehlo.broadcast_in_dim %cst_66, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %198 = chlo.polygamma %197, %196 : tensor<9xf64>, tensor<9xf64> -> tensor<9xf64>
    %cst_67 = stablehlo.constant dense<4.000000e+00> : tensor<f64>
    %199 = stablehlo.broadcast_in_dim %cst_67, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %200 = stablehlo.multiply %199, %arg0 : tensor<9xf64>
    %201 = stablehlo.abs %200 : tensor<9xf64>
    %cst_68 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %202 = stablehlo.broadcast_in_dim %cst_68, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_69 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %203 = stablehlo.broadcast_in_dim %cst_69, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_70 = stablehlo.constant dense<3.200000e+01> : tensor<f64>
    %204 = stablehlo.broadcast_in_dim %cst_70, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %205 = stablehlo.multiply %202, %201 : tensor<9xf64>
    %206 = stablehlo.subtract %205, %203 : tensor<9xf64>
    %cst_71 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %207 = stablehlo.broadcast_in_dim %cst_71, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_72 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %208 = stablehlo.broadcast_in_dim %cst_72, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_73 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %209 = stablehlo.broadcast_in_dim %cst_73, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %210 = stablehlo.multiply %206, %207 : tensor<9xf64>
    %211 = stablehlo.subtract %210, %208 : tensor<9xf64>
    %cst_74 = stablehlo.constant dense<-4.4153416464793395E-18> : tensor<f64>
    %212 = stablehlo.broadcast_in_dim %cst_74, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %213 = stablehlo.add %211, %212 : tensor<9xf64>
    %214 = stablehlo.multiply %206, %213 : tensor<9xf64>
    %215 = stablehlo.subtract %214, %207 : tensor<9xf64>
    %cst_75 = stablehlo.constant dense<3.3307945188222384E-17> : tensor<f64>
    %216 = stablehlo.broadcast_in_dim %cst_75, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %217 = stablehlo.add %215, %216 : tensor<9xf64>
    %218 = stablehlo.multiply %206, %217 : tensor<9xf64>
    %219 = stablehlo.subtract %218, %213 : tensor<9xf64>
    %cst_76 = stablehlo.constant dense<-2.4312798465479549E-16> : tensor<f64>
    %220 = stablehlo.broadcast_in_dim %cst_76, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %221 = stablehlo.add %219, %220 : tensor<9xf64>
    %222 = stablehlo.multiply %206, %221 : tensor<9xf64>
    %223 = stablehlo.subtract %222, %217 : tensor<9xf64>
    %cst_77 = stablehlo.constant dense<1.7153912855551331E-15> : tensor<f64>
    %224 = stablehlo.broadcast_in_dim %cst_77, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %225 = stablehlo.add %223, %224 : tensor<9xf64>
    %226 = stablehlo.multiply %206, %225 : tensor<9xf64>
    %227 = stablehlo.subtract %226, %221 : tensor<9xf64>
    %cst_78 = stablehlo.constant dense<-1.1685332877993451E-14> : tensor<f64>
    %228 = stablehlo.broadcast_in_dim %cst_78, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %229 = stablehlo.add %227, %228 : tensor<9xf64>
    %230 = stablehlo.multiply %206, %229 : tensor<9xf64>
    %231 = stablehlo.subtract %230, %225 : tensor<9xf64>
    %cst_79 = stablehlo.constant dense<7.6761854986049361E-14> : tensor<f64>
    %232 = stablehlo.broadcast_in_dim %cst_79, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %233 = stablehlo.add %231, %232 : tensor<9xf64>
    %234 = stablehlo.multiply %206, %233 : tensor<9xf64>
    %235 = stablehlo.subtract %234, %229 : tensor<9xf64>
    %cst_80 = stablehlo.constant dense<-4.856446783111929E-13> : tensor<f64>
    %236 = stablehlo.broadcast_in_dim %cst_80, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %237 = stablehlo.add %235, %236 : tensor<9xf64>
    %238 = stablehlo.multiply %206, %237 : tensor<9xf64>
    %239 = stablehlo.subtract %238, %233 : tensor<9xf64>
    %cst_81 = stablehlo.constant dense<2.9550526631296399E-12> : tensor<f64>
    %240 = stablehlo.broadcast_in_dim %cst_81, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %241 = stablehlo.add %239, %240 : tensor<9xf64>
    %242 = stablehlo.multiply %206, %241 : tensor<9xf64>
    %243 = stablehlo.subtract %242, %237 : tensor<9xf64>
    %cst_82 = stablehlo.constant dense<-1.7268262914415559E-11> : tensor<f64>
    %244 = stablehlo.broadcast_in_dim %cst_82, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %245 = stablehlo.add %243, %244 : tensor<9xf64>
    %246 = stablehlo.multiply %206, %245 : tensor<9xf64>
    %247 = stablehlo.subtract %246, %241 : tensor<9xf64>
    %cst_83 = stablehlo.constant dense<9.6758090353732369E-11> : tensor<f64>
    %248 = stablehlo.broadcast_in_dim %cst_83, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %249 = stablehlo.add %247, %248 : tensor<9xf64>
    %250 = stablehlo.multiply %206, %249 : tensor<9xf64>
    %251 = stablehlo.subtract %250, %245 : tensor<9xf64>
    %cst_84 = stablehlo.constant dense<-5.1897956016352627E-10> : tensor<f64>
    %252 = stablehlo.broadcast_in_dim %cst_84, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %253 = stablehlo.add %251, %252 : tensor<9xf64>
    %254 = stablehlo.multiply %206, %253 : tensor<9xf64>
    %255 = stablehlo.subtract %254, %249 : tensor<9xf64>
    %cst_85 = stablehlo.constant dense<2.6598237246823866E-9> : tensor<f64>
    %256 = stablehlo.broadcast_in_dim %cst_85, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %257 = stablehlo.add %255, %256 : tensor<9xf64>
    %258 = stablehlo.multiply %206, %257 : tensor<9xf64>
    %259 = stablehlo.subtract %258, %253 : tensor<9xf64>
    %cst_86 = stablehlo.constant dense<-1.300025009986248E-8> : tensor<f64>
    %260 = stablehlo.broadcast_in_dim %cst_86, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %261 = stablehlo.add %259, %260 : tensor<9xf64>
    %262 = stablehlo.multiply %206, %261 : tensor<9xf64>
    %263 = stablehlo.subtract %262, %257 : tensor<9xf64>
    %cst_87 = stablehlo.constant dense<6.0469950225419186E-8> : tensor<f64>
    %264 = stablehlo.broadcast_in_dim %cst_87, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %265 = stablehlo.add %263, %264 : tensor<9xf64>
    %266 = stablehlo.multiply %206, %265 : tensor<9xf64>
    %267 = stablehlo.subtract %266, %261 : tensor<9xf64>
    %cst_88 = stablehlo.constant dense<-2.6707938539406119E-7> : tensor<f64>
    %268 = stablehlo.broadcast_in_dim %cst_88, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %269 = stablehlo.add %267, %268 : tensor<9xf64>
    %270 = stablehlo.multiply %206, %269 : tensor<9xf64>
    %271 = stablehlo.subtract %270, %265 : tensor<9xf64>
    %cst_89 = stablehlo.constant dense<1.1173875391201037E-6> : tensor<f64>
    %272 = stablehlo.broadcast_in_dim %cst_89, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %273 = stablehlo.add %271, %272 : tensor<9xf64>
    %274 = stablehlo.multiply %206, %273 : tensor<9xf64>
    %275 = stablehlo.subtract %274, %269 : tensor<9xf64>
    %cst_90 = stablehlo.constant dense<-4.4167383584587505E-6> : tensor<f64>
    %276 = stablehlo.broadcast_in_dim %cst_90, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %277 = stablehlo.add %275, %276 : tensor<9xf64>
    %278 = stablehlo.multiply %206, %277 : tensor<9xf64>
    %279 = stablehlo.subtract %278, %273 : tensor<9xf64>
    %cst_91 = stablehlo.constant dense<1.6448448070728896E-5> : tensor<f64>
    %280 = stablehlo.broadcast_in_dim %cst_91, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %281 = stablehlo.add %279, %280 : tensor<9xf64>
    %282 = stablehlo.multiply %206, %281 : tensor<9xf64>
    %283 = stablehlo.subtract %282, %277 : tensor<9xf64>
    %cst_92 = stablehlo.constant dense<-5.754195010082104E-5> : tensor<f64>
    %284 = stablehlo.broadcast_in_dim %cst_92, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %285 = stablehlo.add %283, %284 : tensor<9xf64>
    %286 = stablehlo.multiply %206, %285 : tensor<9xf64>
    %287 = stablehlo.subtract %286, %281 : tensor<9xf64>
    %cst_93 = stablehlo.constant dense<1.8850288509584165E-4> : tensor<f64>
    %288 = stablehlo.broadcast_in_dim %cst_93, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %289 = stablehlo.add %287, %288 : tensor<9xf64>
    %290 = stablehlo.multiply %206, %289 : tensor<9xf64>
    %291 = stablehlo.subtract %290, %285 : tensor<9xf64>
    %cst_94 = stablehlo.constant dense<-5.7637557453858236E-4> : tensor<f64>
    %292 = stablehlo.broadcast_in_dim %cst_94, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %293 = stablehlo.add %291, %292 : tensor<9xf64>
    %294 = stablehlo.multiply %206, %293 : tensor<9xf64>
    %295 = stablehlo.subtract %294, %289 : tensor<9xf64>
    %cst_95 = stablehlo.constant dense<0.0016394756169413357> : tensor<f64>
    %296 = stablehlo.broadcast_in_dim %cst_95, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %297 = stablehlo.add %295, %296 : tensor<9xf64>
    %298 = stablehlo.multiply %206, %297 : tensor<9xf64>
    %299 = stablehlo.subtract %298, %293 : tensor<9xf64>
    %cst_96 = stablehlo.constant dense<-0.0043243099950505759> : tensor<f64>
    %300 = stablehlo.broadcast_in_dim %cst_96, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %301 = stablehlo.add %299, %300 : tensor<9xf64>
    %302 = stablehlo.multiply %206, %301 : tensor<9xf64>
    %303 = stablehlo.subtract %302, %297 : tensor<9xf64>
    %cst_97 = stablehlo.constant dense<0.010546460394594998> : tensor<f64>
    %304 = stablehlo.broadcast_in_dim %cst_97, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %305 = stablehlo.add %303, %304 : tensor<9xf64>
    %306 = stablehlo.multiply %206, %305 : tensor<9xf64>
    %307 = stablehlo.subtract %306, %301 : tensor<9xf64>
    %cst_98 = stablehlo.constant dense<-0.023737414805899471> : tensor<f64>
    %308 = stablehlo.broadcast_in_dim %cst_98, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %309 = stablehlo.add %307, %308 : tensor<9xf64>
    %310 = stablehlo.multiply %206, %309 : tensor<9xf64>
    %311 = stablehlo.subtract %310, %305 : tensor<9xf64>
    %cst_99 = stablehlo.constant dense<0.049305284239670712> : tensor<f64>
    %312 = stablehlo.broadcast_in_dim %cst_99, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %313 = stablehlo.add %311, %312 : tensor<9xf64>
    %314 = stablehlo.multiply %206, %313 : tensor<9xf64>
    %315 = stablehlo.subtract %314, %309 : tensor<9xf64>
    %cst_100 = stablehlo.constant dense<-0.094901097048047639> : tensor<f64>
    %316 = stablehlo.broadcast_in_dim %cst_100, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %317 = stablehlo.add %315, %316 : tensor<9xf64>
    %318 = stablehlo.multiply %206, %317 : tensor<9xf64>
    %319 = stablehlo.subtract %318, %313 : tensor<9xf64>
    %cst_101 = stablehlo.constant dense<0.17162090152220877> : tensor<f64>
    %320 = stablehlo.broadcast_in_dim %cst_101, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %321 = stablehlo.add %319, %320 : tensor<9xf64>
    %322 = stablehlo.multiply %206, %321 : tensor<9xf64>
    %323 = stablehlo.subtract %322, %317 : tensor<9xf64>
    %cst_102 = stablehlo.constant dense<-0.3046826723431984> : tensor<f64>
    %324 = stablehlo.broadcast_in_dim %cst_102, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %325 = stablehlo.add %323, %324 : tensor<9xf64>
    %326 = stablehlo.multiply %206, %325 : tensor<9xf64>
    %327 = stablehlo.subtract %326, %321 : tensor<9xf64>
    %cst_103 = stablehlo.constant dense<0.67679527440947607> : tensor<f64>
    %328 = stablehlo.broadcast_in_dim %cst_103, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %329 = stablehlo.add %327, %328 : tensor<9xf64>
    %330 = stablehlo.subtract %329, %321 : tensor<9xf64>
    %cst_104 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %331 = stablehlo.broadcast_in_dim %cst_104, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %332 = stablehlo.multiply %331, %330 : tensor<9xf64>
    %333 = stablehlo.divide %204, %201 : tensor<9xf64>
    %334 = stablehlo.subtract %333, %203 : tensor<9xf64>
    %cst_105 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %335 = stablehlo.broadcast_in_dim %cst_105, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_106 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %336 = stablehlo.broadcast_in_dim %cst_106, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %cst_107 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %337 = stablehlo.broadcast_in_dim %cst_107, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %338 = stablehlo.multiply %334, %335 : tensor<9xf64>
    %339 = stablehlo.subtract %338, %336 : tensor<9xf64>
    %cst_108 = stablehlo.constant dense<-7.2331804878747538E-18> : tensor<f64>
    %340 = stablehlo.broadcast_in_dim %cst_108, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %341 = stablehlo.add %339, %340 : tensor<9xf64>
    %342 = stablehlo.multiply %334, %341 : tensor<9xf64>
    %343 = stablehlo.subtract %342, %335 : tensor<9xf64>
    %cst_109 = stablehlo.constant dense<-4.8305044859441819E-18> : tensor<f64>
    %344 = stablehlo.broadcast_in_dim %cst_109, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %345 = stablehlo.add %343, %344 : tensor<9xf64>
    %346 = stablehlo.multiply %334, %345 : tensor<9xf64>
    %347 = stablehlo.subtract %346, %341 : tensor<9xf64>
    %cst_110 = stablehlo.constant dense<4.4656214202967598E-17> : tensor<f64>
    %348 = stablehlo.broadcast_in_dim %cst_110, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %349 = stablehlo.add %347, %348 : tensor<9xf64>
    %350 = stablehlo.multiply %334, %349 : tensor<9xf64>
    %351 = stablehlo.subtract %350, %345 : tensor<9xf64>
    %cst_111 = stablehlo.constant dense<3.4612228676974612E-17> : tensor<f64>
    %352 = stablehlo.broadcast_in_dim %cst_111, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %353 = stablehlo.add %351, %352 : tensor<9xf64>
    %354 = stablehlo.multiply %334, %353 : tensor<9xf64>
    %355 = stablehlo.subtract %354, %349 : tensor<9xf64>
    %cst_112 = stablehlo.constant dense<-2.8276239805165836E-16> : tensor<f64>
    %356 = stablehlo.broadcast_in_dim %cst_112, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %357 = stablehlo.add %355, %356 : tensor<9xf64>
    %358 = stablehlo.multiply %334, %357 : tensor<9xf64>
    %359 = stablehlo.subtract %358, %353 : tensor<9xf64>
    %cst_113 = stablehlo.constant dense<-3.425485619677219E-16> : tensor<f64>
    %360 = stablehlo.broadcast_in_dim %cst_113, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %361 = stablehlo.add %359, %360 : tensor<9xf64>
    %362 = stablehlo.multiply %334, %361 : tensor<9xf64>
    %363 = stablehlo.subtract %362, %357 : tensor<9xf64>
    %cst_114 = stablehlo.constant dense<1.7725601330565263E-15> : tensor<f64>
    %364 = stablehlo.broadcast_in_dim %cst_114, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %365 = stablehlo.add %363, %364 : tensor<9xf64>
    %366 = stablehlo.multiply %334, %365 : tensor<9xf64>
    %367 = stablehlo.subtract %366, %361 : tensor<9xf64>
    %cst_115 = stablehlo.constant dense<3.8116806693526224E-15> : tensor<f64>
    %368 = stablehlo.broadcast_in_dim %cst_115, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %369 = stablehlo.add %367, %368 : tensor<9xf64>
    %370 = stablehlo.multiply %334, %369 : tensor<9xf64>
    %371 = stablehlo.subtract %370, %365 : tensor<9xf64>
    %cst_116 = stablehlo.constant dense<-9.5548466988283073E-15> : tensor<f64>
    %372 = stablehlo.broadcast_in_dim %cst_116, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %373 = stablehlo.add %371, %372 : tensor<9xf64>
    %374 = stablehlo.multiply %334, %373 : tensor<9xf64>
    %375 = stablehlo.subtract %374, %369 : tensor<9xf64>
    %cst_117 = stablehlo.constant dense<-4.1505693472872222E-14> : tensor<f64>
    %376 = stablehlo.broadcast_in_dim %cst_117, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %377 = stablehlo.add %375, %376 : tensor<9xf64>
    %378 = stablehlo.multiply %334, %377 : tensor<9xf64>
    %379 = stablehlo.subtract %378, %373 : tensor<9xf64>
    %cst_118 = stablehlo.constant dense<1.54008621752141E-14> : tensor<f64>
    %380 = stablehlo.broadcast_in_dim %cst_118, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %381 = stablehlo.add %379, %380 : tensor<9xf64>
    %382 = stablehlo.multiply %334, %381 : tensor<9xf64>
    %383 = stablehlo.subtract %382, %377 : tensor<9xf64>
    %cst_119 = stablehlo.constant dense<3.8527783827421426E-13> : tensor<f64>
    %384 = stablehlo.broadcast_in_dim %cst_119, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %385 = stablehlo.add %383, %384 : tensor<9xf64>
    %386 = stablehlo.multiply %334, %385 : tensor<9xf64>
    %387 = stablehlo.subtract %386, %381 : tensor<9xf64>
    %cst_120 = stablehlo.constant dense<7.180124451383666E-13> : tensor<f64>
    %388 = stablehlo.broadcast_in_dim %cst_120, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %389 = stablehlo.add %387, %388 : tensor<9xf64>
    %390 = stablehlo.multiply %334, %389 : tensor<9xf64>
    %391 = stablehlo.subtract %390, %385 : tensor<9xf64>
    %cst_121 = stablehlo.constant dense<-1.7941785315068062E-12> : tensor<f64>
    %392 = stablehlo.broadcast_in_dim %cst_121, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %393 = stablehlo.add %391, %392 : tensor<9xf64>
    %394 = stablehlo.multiply %334, %393 : tensor<9xf64>
    %395 = stablehlo.subtract %394, %389 : tensor<9xf64>
    %cst_122 = stablehlo.constant dense<-1.3215811840447713E-11> : tensor<f64>
    %396 = stablehlo.broadcast_in_dim %cst_122, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %397 = stablehlo.add %395, %396 : tensor<9xf64>
    %398 = stablehlo.multiply %334, %397 : tensor<9xf64>
    %399 = stablehlo.subtract %398, %393 : tensor<9xf64>
    %cst_123 = stablehlo.constant dense<-3.1499165279632416E-11> : tensor<f64>
    %400 = stablehlo.broadcast_in_dim %cst_123, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %401 = stablehlo.add %399, %400 : tensor<9xf64>
    %402 = stablehlo.multiply %334, %401 : tensor<9xf64>
    %403 = stablehlo.subtract %402, %397 : tensor<9xf64>
    %cst_124 = stablehlo.constant dense<1.1889147107846439E-11> : tensor<f64>
    %404 = stablehlo.broadcast_in_dim %cst_124, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %405 = stablehlo.add %403, %404 : tensor<9xf64>
    %406 = stablehlo.multiply %334, %405 : tensor<9xf64>
    %407 = stablehlo.subtract %406, %401 : tensor<9xf64>
    %cst_125 = stablehlo.constant dense<4.9406023882249701E-10> : tensor<f64>
    %408 = stablehlo.broadcast_in_dim %cst_125, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %409 = stablehlo.add %407, %408 : tensor<9xf64>
    %410 = stablehlo.multiply %334, %409 : tensor<9xf64>
    %411 = stablehlo.subtract %410, %405 : tensor<9xf64>
    %cst_126 = stablehlo.constant dense<3.3962320257083865E-9> : tensor<f64>
    %412 = stablehlo.broadcast_in_dim %cst_126, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %413 = stablehlo.add %411, %412 : tensor<9xf64>
    %414 = stablehlo.multiply %334, %413 : tensor<9xf64>
    %415 = stablehlo.subtract %414, %409 : tensor<9xf64>
    %cst_127 = stablehlo.constant dense<2.266668990498178E-8> : tensor<f64>
    %416 = stablehlo.broadcast_in_dim %cst_127, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %417 = stablehlo.add %415, %416 : tensor<9xf64>
    %418 = stablehlo.multiply %334, %417 : tensor<9xf64>
    %419 = stablehlo.subtract %418, %413 : tensor<9xf64>
    %cst_128 = stablehlo.constant dense<2.0489185894690638E-7> : tensor<f64>
    %420 = stablehlo.broadcast_in_dim %cst_128, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %421 = stablehlo.add %419, %420 : tensor<9xf64>
    %422 = stablehlo.multiply %334, %421 : tensor<9xf64>
    %423 = stablehlo.subtract %422, %417 : tensor<9xf64>
    %cst_129 = stablehlo.constant dense<2.8913705208347567E-6> : tensor<f64>
    %424 = stablehlo.broadcast_in_dim %cst_129, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %425 = stablehlo.add %423, %424 : tensor<9xf64>
    %426 = stablehlo.multiply %334, %425 : tensor<9xf64>
    %427 = stablehlo.subtract %426, %421 : tensor<9xf64>
    %cst_130 = stablehlo.constant dense<6.8897583469168245E-5> : tensor<f64>
    %428 = stablehlo.broadcast_in_dim %cst_130, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %429 = stablehlo.add %427, %428 : tensor<9xf64>
    %430 = stablehlo.multiply %334, %429 : tensor<9xf64>
    %431 = stablehlo.subtract %430, %425 : tensor<9xf64>
    %cst_131 = stablehlo.constant dense<0.0033691164782556943> : tensor<f64>
    %432 = stablehlo.broadcast_in_dim %cst_131, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %433 = stablehlo.add %431, %432 : tensor<9xf64>
    %434 = stablehlo.multiply %334, %433 : tensor<9xf64>
    %435 = stablehlo.subtract %434, %429 : tensor<9xf64>
    %cst_132 = stablehlo.constant dense<0.80449041101410879> : tensor<f64>
    %436 = stablehlo.broadcast_in_dim %cst_132, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %437 = stablehlo.add %435, %436 : tensor<9xf64>
    %438 = stablehlo.subtract %437, %429 : tensor<9xf64>
    %cst_133 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %439 = stablehlo.broadcast_in_dim %cst_133, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %440 = stablehlo.multiply %439, %438 : tensor<9xf64>
    %441 = stablehlo.sqrt %201 : tensor<9xf64>
    %442 = stablehlo.divide %440, %441 : tensor<9xf64>
    %cst_134 = stablehlo.constant dense<8.000000e+00> : tensor<f64>
    %443 = stablehlo.broadcast_in_dim %cst_134, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %444 = stablehlo.compare LE, %201, %443, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %445 = stablehlo.select %444, %332, %442 : tensor<9xi1>, tensor<9xf64>
    %cst_135 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %446 = stablehlo.broadcast_in_dim %cst_135, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %447 = stablehlo.multiply %446, %arg0 : tensor<9xf64>
    %448 = stablehlo.slice %arg0 [0:1] : (tensor<9xf64>) -> tensor<1xf64>
    %449 = stablehlo.reshape %448 : (tensor<1xf64>) -> tensor<f64>
    %450 = stablehlo.slice %arg0 [0:1] : (tensor<9xf64>) -> tensor<1xf64>
    %451 = stablehlo.reshape %450 : (tensor<1xf64>) -> tensor<f64>
    %452 = stablehlo.subtract %449, %451 : tensor<f64>
    %453 = call @append(%447, %452) : (tensor<9xf64>, tensor<f64>) -> tensor<10xf64>
    %454 = chlo.bessel_i1e %453 : tensor<10xf64> -> tensor<10xf64>
    %455 = call @polyfit(%arg0, %arg1) : (tensor<9xf64>, tensor<9xf64>) -> tensor<3xf64>
    %456 = stablehlo.reshape %0 : (tensor<f64>) -> tensor<1xf64>
    %457 = stablehlo.iota dim = 0 : tensor<1xi64>
    %458 = stablehlo.convert %457 : (tensor<1xi64>) -> tensor<1xf64>
    %cst_136 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %459 = stablehlo.broadcast_in_dim %cst_136, dims = [] : (tensor<f64>) -> tensor<1xf64>
    %460 = stablehlo.add %458, %459 : tensor<1xf64>
    %461 = stablehlo.cosine %460 : tensor<1xf64>
    %462 = stablehlo.convert %461 : tensor<1xf64>
    %463 = stablehlo.multiply %456, %462 : tensor<1xf64>
    %cst_137 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %464 = stablehlo.reduce(%463 init: %cst_137) applies stablehlo.add across dimensions = [0] : (tensor<1xf64>, tensor<f64>) -> tensor<f64>
    %cst_138 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %465 = stablehlo.add %cst_138, %464 : tensor<f64>
    %466 = stablehlo.iota dim = 0 : tensor<2xi64>
    %467 = stablehlo.convert %466 : (tensor<2xi64>) -> tensor<2xf64>
    %cst_139 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %468 = stablehlo.broadcast_in_dim %cst_139, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %469 = stablehlo.add %467, %468 : tensor<2xf64>
    %470 = stablehlo.cosine %469 : tensor<2xf64>
    %471 = stablehlo.convert %470 : tensor<2xf64>
    %472 = stablehlo.multiply %1, %471 : tensor<2xf64>
    %cst_140 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %473 = stablehlo.reduce(%472 init: %cst_140) applies stablehlo.add across dimensions = [0] : (tensor<2xf64>, tensor<f64>) -> tensor<f64>
    %474 = stablehlo.add %465, %473 : tensor<f64>
    %475 = stablehlo.reshape %2 : (tensor<2x2xf64>) -> tensor<4xf64>
    %476 = stablehlo.iota dim = 0 : tensor<4xi64>
    %477 = stablehlo.convert %476 : (tensor<4xi64>) -> tensor<4xf64>
    %cst_141 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %478 = stablehlo.broadcast_in_dim %cst_141, dims = [] : (tensor<f64>) -> tensor<4xf64>
    %479 = stablehlo.add %477, %478 : tensor<4xf64>
    %480 = stablehlo.cosine %479 : tensor<4xf64>
    %481 = stablehlo.convert %480 : tensor<4xf64>
    %482 = stablehlo.multiply %475, %481 : tensor<4xf64>
    %cst_142 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %483 = stablehlo.reduce(%482 init: %cst_142) applies stablehlo.add across dimensions = [0] : (tensor<4xf64>, tensor<f64>) -> tensor<f64>
    %484 = stablehlo.add %474, %483 : tensor<f64>
    %485 = stablehlo.iota dim = 0 : tensor<9xi64>
    %486 = stablehlo.convert %485 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_143 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %487 = stablehlo.broadcast_in_dim %cst_143, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %488 = stablehlo.add %486, %487 : tensor<9xf64>
    %489 = stablehlo.cosine %488 : tensor<9xf64>
    %490 = stablehlo.convert %489 : tensor<9xf64>
    %491 = stablehlo.multiply %30, %490 : tensor<9xf64>
    %cst_144 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %492 = stablehlo.reduce(%491 init: %cst_144) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %493 = stablehlo.add %484, %492 : tensor<f64>
    %494 = stablehlo.iota dim = 0 : tensor<9xi64>
    %495 = stablehlo.convert %494 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_145 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %496 = stablehlo.broadcast_in_dim %cst_145, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %497 = stablehlo.add %495, %496 : tensor<9xf64>
    %498 = stablehlo.cosine %497 : tensor<9xf64>
    %499 = stablehlo.convert %498 : tensor<9xf64>
    %500 = stablehlo.multiply %58, %499 : tensor<9xf64>
    %cst_146 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %501 = stablehlo.reduce(%500 init: %cst_146) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %502 = stablehlo.add %493, %501 : tensor<f64>
    %503 = stablehlo.iota dim = 0 : tensor<9xi64>
    %504 = stablehlo.convert %503 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_147 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %505 = stablehlo.broadcast_in_dim %cst_147, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %506 = stablehlo.add %504, %505 : tensor<9xf64>
    %507 = stablehlo.cosine %506 : tensor<9xf64>
    %508 = stablehlo.convert %507 : tensor<9xf64>
    %509 = stablehlo.multiply %124, %508 : tensor<9xf64>
    %cst_148 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %510 = stablehlo.reduce(%509 init: %cst_148) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %511 = stablehlo.add %502, %510 : tensor<f64>
    %512 = stablehlo.iota dim = 0 : tensor<9xi64>
    %513 = stablehlo.convert %512 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_149 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %514 = stablehlo.broadcast_in_dim %cst_149, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %515 = stablehlo.add %513, %514 : tensor<9xf64>
    %516 = stablehlo.cosine %515 : tensor<9xf64>
    %517 = stablehlo.convert %516 : tensor<9xf64>
    %518 = stablehlo.multiply %193, %517 : tensor<9xf64>
    %cst_150 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %519 = stablehlo.reduce(%518 init: %cst_150) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %520 = stablehlo.add %511, %519 : tensor<f64>
    %521 = stablehlo.iota dim = 0 : tensor<9xi64>
    %522 = stablehlo.convert %521 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_151 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %523 = stablehlo.broadcast_in_dim %cst_151, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %524 = stablehlo.add %522, %523 : tensor<9xf64>
    %525 = stablehlo.cosine %524 : tensor<9xf64>
    %526 = stablehlo.convert %525 : tensor<9xf64>
    %527 = stablehlo.multiply %198, %526 : tensor<9xf64>
    %cst_152 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %528 = stablehlo.reduce(%527 init: %cst_152) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %529 = stablehlo.add %520, %528 : tensor<f64>
    %530 = stablehlo.iota dim = 0 : tensor<9xi64>
    %531 = stablehlo.convert %530 : (tensor<9xi64>) -> tensor<9xf64>
    %cst_153 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %532 = stablehlo.broadcast_in_dim %cst_153, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %533 = stablehlo.add %531, %532 : tensor<9xf64>
    %534 = stablehlo.cosine %533 : tensor<9xf64>
    %535 = stablehlo.convert %534 : tensor<9xf64>
    %536 = stablehlo.multiply %445, %535 : tensor<9xf64>
    %cst_154 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %537 = stablehlo.reduce(%536 init: %cst_154) applies stablehlo.add across dimensions = [0] : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    %538 = stablehlo.add %529, %537 : tensor<f64>
    %539 = stablehlo.iota dim = 0 : tensor<10xi64>
    %540 = stablehlo.convert %539 : (tensor<10xi64>) -> tensor<10xf64>
    %cst_155 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %541 = stablehlo.broadcast_in_dim %cst_155, dims = [] : (tensor<f64>) -> tensor<10xf64>
    %542 = stablehlo.add %540, %541 : tensor<10xf64>
    %543 = stablehlo.cosine %542 : tensor<10xf64>
    %544 = stablehlo.convert %543 : tensor<10xf64>
    %545 = stablehlo.multiply %454, %544 : tensor<10xf64>
    %cst_156 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %546 = stablehlo.reduce(%545 init: %cst_156) applies stablehlo.add across dimensions = [0] : (tensor<10xf64>, tensor<f64>) -> tensor<f64>
    %547 = stablehlo.add %538, %546 : tensor<f64>
    %548 = stablehlo.iota dim = 0 : tensor<3xi64>
    %549 = stablehlo.convert %548 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_157 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %550 = stablehlo.broadcast_in_dim %cst_157, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %551 = stablehlo.add %549, %550 : tensor<3xf64>
    %552 = stablehlo.cosine %551 : tensor<3xf64>
    %553 = stablehlo.convert %552 : tensor<3xf64>
    %554 = stablehlo.multiply %455, %553 : tensor<3xf64>
    %cst_158 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %555 = stablehlo.reduce(%554 init: %cst_158) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %556 = stablehlo.add %547, %555 : tensor<f64>
    return %556 : tensor<f64>
  }
  func.func private @median(%arg0: tensor<9xf64>) -> tensor<f64> {
    %cst = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %0 = call @quantile(%arg0, %cst) : (tensor<9xf64>, tensor<f64>) -> tensor<f64>
    return %0 : tensor<f64>
  }
  func.func private @quantile(%arg0: tensor<9xf64>, %arg1: tensor<f64>) -> tensor<f64> {
    %0 = stablehlo.compare NE, %arg0, %arg0, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %c = stablehlo.constant dense<false> : tensor<i1>
    %1 = stablehlo.reduce(%0 init: %c) applies stablehlo.or across dimensions = [0] : (tensor<9xi1>, tensor<i1>) -> tensor<i1>
    %2 = stablehlo.broadcast_in_dim %1, dims = [] : (tensor<i1>) -> tensor<1xi1>
    %cst = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %3 = call @_where(%2, %cst, %arg0) : (tensor<1xi1>, tensor<f64>, tensor<9xf64>) -> tensor<9xf64>
    %4 = "stablehlo.sort"(%3) <{dimension = 0 : i64, is_stable = true}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %23 = stablehlo.compare EQ, %arg2, %cst_10, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %24 = stablehlo.select %23, %cst_11, %arg2 : tensor<i1>, tensor<f64>
      %25 = stablehlo.compare NE, %arg2, %arg2, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_12 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
      %26 = stablehlo.select %25, %cst_12, %24 : tensor<i1>, tensor<f64>
      %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %27 = stablehlo.compare EQ, %arg3, %cst_13, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %28 = stablehlo.select %27, %cst_14, %arg3 : tensor<i1>, tensor<f64>
      %29 = stablehlo.compare NE, %arg3, %arg3, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_15 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
      %30 = stablehlo.select %29, %cst_15, %28 : tensor<i1>, tensor<f64>
      %31 = stablehlo.compare LT, %26, %30, TOTALORDER : (tensor<f64>, tensor<f64>) -> tensor<i1>
      stablehlo.return %31 : tensor<i1>
    }) : (tensor<9xf64>) -> tensor<9xf64>
    %cst_0 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %cst_1 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %5 = stablehlo.subtract %cst_0, %cst_1 : tensor<f64>
    %6 = stablehlo.multiply %arg1, %5 : tensor<f64>
    %7 = stablehlo.floor %6 : tensor<f64>
    %8 = stablehlo.ceil %6 : tensor<f64>
    %9 = stablehlo.subtract %6, %7 : tensor<f64>
    %cst_2 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %10 = stablehlo.subtract %cst_2, %9 : tensor<f64>
    %cst_3 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %cst_4 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %11 = stablehlo.subtract %cst_3, %cst_4 : tensor<f64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %12 = stablehlo.clamp %cst_5, %7, %11 : tensor<f64>
    %cst_6 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %cst_7 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %13 = stablehlo.subtract %cst_6, %cst_7 : tensor<f64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %14 = stablehlo.clamp %cst_8, %8, %13 : tensor<f64>
    %15 = stablehlo.convert %12 : (tensor<f64>) -> tensor<i64>
    %16 = stablehlo.convert %14 : (tensor<f64>) -> tensor<i64>
    %17 = stablehlo.broadcast_in_dim %15, dims = [] : (tensor<i64>) -> tensor<1xi64>
    %18 = "stablehlo.gather"(%4, %17) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<9xf64>, tensor<1xi64>) -> tensor<f64>
    %19 = stablehlo.broadcast_in_dim %16, dims = [] : (tensor<i64>) -> tensor<1xi64>
    %20 = "stablehlo.gather"(%4, %19) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<9xf64>, tensor<1xi64>) -> tensor<f64>
    %21 = stablehlo.add %18, %20 : tensor<f64>
    %cst_9 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %22 = stablehlo.multiply %21, %cst_9 : tensor<f64>
    return %22 : tensor<f64>
  }
  func.func private @_where(%arg0: tensor<1xi1>, %arg1: tensor<f64>, %arg2: tensor<9xf64>) -> tensor<9xf64> {
    %0 = stablehlo.convert %arg1 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %arg0, dims = [0] : (tensor<1xi1>) -> tensor<9xi1>
    %2 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %3 = stablehlo.select %1, %2, %arg2 : tensor<9xi1>, tensor<9xf64>
    return %3 : tensor<9xf64>
  }
  func.func private @quantile_0(%arg0: tensor<9xf64>, %arg1: tensor<2xf64>) -> tensor<2xf64> {
    %0 = stablehlo.compare NE, %arg0, %arg0, FLOAT : (tensor<9xf64>, tensor<9xf64>) -> tensor<9xi1>
    %c = stablehlo.constant dense<false> : tensor<i1>
    %1 = stablehlo.reduce(%0 init: %c) applies stablehlo.or across dimensions = [0] : (tensor<9xi1>, tensor<i1>) -> tensor<i1>
    %2 = stablehlo.broadcast_in_dim %1, dims = [] : (tensor<i1>) -> tensor<1xi1>
    %cst = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %3 = call @_where(%2, %cst, %arg0) : (tensor<1xi1>, tensor<f64>, tensor<9xf64>) -> tensor<9xf64>
    %4 = "stablehlo.sort"(%3) <{dimension = 0 : i64, is_stable = true}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %30 = stablehlo.compare EQ, %arg2, %cst_9, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %31 = stablehlo.select %30, %cst_10, %arg2 : tensor<i1>, tensor<f64>
      %32 = stablehlo.compare NE, %arg2, %arg2, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_11 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
      %33 = stablehlo.select %32, %cst_11, %31 : tensor<i1>, tensor<f64>
      %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %34 = stablehlo.compare EQ, %arg3, %cst_12, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %35 = stablehlo.select %34, %cst_13, %arg3 : tensor<i1>, tensor<f64>
      %36 = stablehlo.compare NE, %arg3, %arg3, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_14 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
      %37 = stablehlo.select %36, %cst_14, %35 : tensor<i1>, tensor<f64>
      %38 = stablehlo.compare LT, %33, %37, TOTALORDER : (tensor<f64>, tensor<f64>) -> tensor<i1>
      stablehlo.return %38 : tensor<i1>
    }) : (tensor<9xf64>) -> tensor<9xf64>
    %cst_0 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %cst_1 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %5 = stablehlo.subtract %cst_0, %cst_1 : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %5, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %7 = stablehlo.multiply %arg1, %6 : tensor<2xf64>
    %8 = stablehlo.floor %7 : tensor<2xf64>
    %9 = stablehlo.ceil %7 : tensor<2xf64>
    %10 = stablehlo.subtract %7, %8 : tensor<2xf64>
    %cst_2 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %11 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %12 = stablehlo.subtract %11, %10 : tensor<2xf64>
    %cst_3 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %cst_4 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %13 = stablehlo.subtract %cst_3, %cst_4 : tensor<f64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %14 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %15 = stablehlo.broadcast_in_dim %13, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %16 = stablehlo.clamp %14, %8, %15 : tensor<2xf64>
    %cst_6 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %cst_7 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %17 = stablehlo.subtract %cst_6, %cst_7 : tensor<f64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %18 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %19 = stablehlo.broadcast_in_dim %17, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %20 = stablehlo.clamp %18, %9, %19 : tensor<2xf64>
    %21 = stablehlo.convert %16 : (tensor<2xf64>) -> tensor<2xi64>
    %22 = stablehlo.convert %20 : (tensor<2xf64>) -> tensor<2xi64>
    %23 = stablehlo.broadcast_in_dim %21, dims = [0] : (tensor<2xi64>) -> tensor<2x1xi64>
    %24 = "stablehlo.gather"(%4, %23) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<9xf64>, tensor<2x1xi64>) -> tensor<2xf64>
    %25 = stablehlo.broadcast_in_dim %22, dims = [0] : (tensor<2xi64>) -> tensor<2x1xi64>
    %26 = "stablehlo.gather"(%4, %25) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<9xf64>, tensor<2x1xi64>) -> tensor<2xf64>
    %27 = stablehlo.multiply %24, %12 : tensor<2xf64>
    %28 = stablehlo.multiply %26, %10 : tensor<2xf64>
    %29 = stablehlo.add %27, %28 : tensor<2xf64>
    return %29 : tensor<2xf64>
  }
  func.func private @corrcoef(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>) -> tensor<2x2xf64> {
    %0 = call @cov(%arg0, %arg1) : (tensor<9xf64>, tensor<9xf64>) -> tensor<2x2xf64>
    %1 = call @_diag(%0) : (tensor<2x2xf64>) -> tensor<2xf64>
    %2 = stablehlo.sqrt %1 : tensor<2xf64>
    %3 = stablehlo.broadcast_in_dim %2, dims = [0] : (tensor<2xf64>) -> tensor<2x1xf64>
    %4 = stablehlo.broadcast_in_dim %3, dims = [0, 1] : (tensor<2x1xf64>) -> tensor<2x2xf64>
    %5 = stablehlo.divide %0, %4 : tensor<2x2xf64>
    %6 = stablehlo.broadcast_in_dim %2, dims = [1] : (tensor<2xf64>) -> tensor<1x2xf64>
    %7 = stablehlo.broadcast_in_dim %6, dims = [0, 1] : (tensor<1x2xf64>) -> tensor<2x2xf64>
    %8 = stablehlo.divide %5, %7 : tensor<2x2xf64>
    %c = stablehlo.constant dense<-1> : tensor<i64>
    %c_0 = stablehlo.constant dense<1> : tensor<i64>
    %9 = call @clip(%8, %c, %c_0) : (tensor<2x2xf64>, tensor<i64>, tensor<i64>) -> tensor<2x2xf64>
    return %9 : tensor<2x2xf64>
  }
  func.func private @cov(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>) -> tensor<2x2xf64> {
    %0 = call @atleast_2d(%arg0) : (tensor<9xf64>) -> tensor<1x9xf64>
    %1 = call @atleast_2d(%arg1) : (tensor<9xf64>) -> tensor<1x9xf64>
    %2 = stablehlo.concatenate %0, %1, dim = 0 : (tensor<1x9xf64>, tensor<1x9xf64>) -> tensor<2x9xf64>
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %3 = stablehlo.reduce(%2 init: %cst) applies stablehlo.add across dimensions = [1] : (tensor<2x9xf64>, tensor<f64>) -> tensor<2xf64>
    %cst_0 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %5 = stablehlo.divide %3, %4 : tensor<2xf64>
    %cst_1 = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<2xf64>
    %7 = stablehlo.slice %6 [0:1] : (tensor<2xf64>) -> tensor<1xf64>
    %8 = stablehlo.reshape %7 : (tensor<1xf64>) -> tensor<f64>
    %9 = stablehlo.broadcast_in_dim %5, dims = [0] : (tensor<2xf64>) -> tensor<2x1xf64>
    %10 = stablehlo.broadcast_in_dim %9, dims = [0, 1] : (tensor<2x1xf64>) -> tensor<2x9xf64>
    %11 = stablehlo.subtract %2, %10 : tensor<2x9xf64>
    %12 = stablehlo.transpose %11, dims = [1, 0] : (tensor<2x9xf64>) -> tensor<9x2xf64>
    %13 = stablehlo.dot_general %11, %12, contracting_dims = [1] x [0], precision = [DEFAULT, DEFAULT] : (tensor<2x9xf64>, tensor<9x2xf64>) -> tensor<2x2xf64>
    %cst_2 = stablehlo.constant dense<8.000000e+00> : tensor<f64>
    %14 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<2x2xf64>
    %15 = stablehlo.divide %13, %14 : tensor<2x2xf64>
    return %15 : tensor<2x2xf64>
  }
  func.func private @atleast_2d(%arg0: tensor<9xf64>) -> tensor<1x9xf64> {
    %0 = stablehlo.broadcast_in_dim %arg0, dims = [1] : (tensor<9xf64>) -> tensor<1x9xf64>
    return %0 : tensor<1x9xf64>
  }
  func.func private @_diag(%arg0: tensor<2x2xf64>) -> tensor<2xf64> {
    %0 = call @diagonal(%arg0) : (tensor<2x2xf64>) -> tensor<2xf64>
    return %0 : tensor<2xf64>
  }
  func.func private @diagonal(%arg0: tensor<2x2xf64>) -> tensor<2xf64> {
    %0 = stablehlo.iota dim = 0 : tensor<2x2xi64>
    %1 = stablehlo.iota dim = 1 : tensor<2x2xi64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %2 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i64>) -> tensor<2x2xi64>
    %3 = stablehlo.add %0, %2 : tensor<2x2xi64>
    %4 = stablehlo.compare EQ, %3, %1, SIGNED : (tensor<2x2xi64>, tensor<2x2xi64>) -> tensor<2x2xi1>
    %5 = stablehlo.convert %4 : (tensor<2x2xi1>) -> tensor<2x2xf64>
    %c_0 = stablehlo.constant dense<1> : tensor<i32>
    %6 = "stablehlo.case"(%c_0) ({
      %c_1 = stablehlo.constant dense<0> : tensor<i32>
      stablehlo.return %c_1 : tensor<i32>
    }, {
      %c_1 = stablehlo.constant dense<0> : tensor<i32>
      stablehlo.return %c_1 : tensor<i32>
    }) : (tensor<i32>) -> tensor<i32>
    %7 = "stablehlo.case"(%6) ({
      %8 = stablehlo.iota dim = 0 : tensor<2xi64>
      %9 = stablehlo.iota dim = 0 : tensor<2xi64>
      %c_1 = stablehlo.constant dense<0> : tensor<i64>
      %10 = stablehlo.broadcast_in_dim %c_1, dims = [] : (tensor<i64>) -> tensor<2xi64>
      %11 = stablehlo.compare LT, %8, %10, SIGNED : (tensor<2xi64>, tensor<2xi64>) -> tensor<2xi1>
      %c_2 = stablehlo.constant dense<2> : tensor<i64>
      %12 = stablehlo.broadcast_in_dim %c_2, dims = [] : (tensor<i64>) -> tensor<2xi64>
      %13 = stablehlo.add %8, %12 : tensor<2xi64>
      %14 = stablehlo.select %11, %13, %8 : tensor<2xi1>, tensor<2xi64>
      %c_3 = stablehlo.constant dense<0> : tensor<i64>
      %15 = stablehlo.broadcast_in_dim %c_3, dims = [] : (tensor<i64>) -> tensor<2xi64>
      %16 = stablehlo.compare LT, %9, %15, SIGNED : (tensor<2xi64>, tensor<2xi64>) -> tensor<2xi1>
      %c_4 = stablehlo.constant dense<2> : tensor<i64>
      %17 = stablehlo.broadcast_in_dim %c_4, dims = [] : (tensor<i64>) -> tensor<2xi64>
      %18 = stablehlo.add %9, %17 : tensor<2xi64>
      %19 = stablehlo.select %16, %18, %9 : tensor<2xi1>, tensor<2xi64>
      %20 = stablehlo.convert %14 : (tensor<2xi64>) -> tensor<2xi32>
      %21 = stablehlo.convert %19 : (tensor<2xi64>) -> tensor<2xi32>
      %22 = stablehlo.broadcast_in_dim %20, dims = [0] : (tensor<2xi32>) -> tensor<2x1xi32>
      %23 = stablehlo.broadcast_in_dim %21, dims = [0] : (tensor<2xi32>) -> tensor<2x1xi32>
      %24 = stablehlo.concatenate %22, %23, dim = 1 : (tensor<2x1xi32>, tensor<2x1xi32>) -> tensor<2x2xi32>
      %25 = "stablehlo.gather"(%arg0, %24) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0, 1], start_index_map = [0, 1], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1, 1>}> : (tensor<2x2xf64>, tensor<2x2xi32>) -> tensor<2xf64>
      stablehlo.return %25 : tensor<2xf64>
    }) : (tensor<i32>) -> tensor<2xf64>
    return %7 : tensor<2xf64>
  }
  func.func private @clip(%arg0: tensor<2x2xf64>, %arg1: tensor<i64>, %arg2: tensor<i64>) -> tensor<2x2xf64> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<2x2xf64>
    %2 = stablehlo.maximum %1, %arg0 : tensor<2x2xf64>
    %3 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %4 = stablehlo.broadcast_in_dim %3, dims = [] : (tensor<f64>) -> tensor<2x2xf64>
    %5 = stablehlo.minimum %4, %2 : tensor<2x2xf64>
    return %5 : tensor<2x2xf64>
  }
  func.func private @_where_1(%arg0: tensor<9xi1>, %arg1: tensor<9xf64>, %arg2: tensor<f64>) -> tensor<9xf64> {
    %0 = stablehlo.broadcast_in_dim %arg2, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %1 = stablehlo.select %arg0, %arg1, %0 : tensor<9xi1>, tensor<9xf64>
    return %1 : tensor<9xf64>
  }
  func.func private @_where_2(%arg0: tensor<9xi1>, %arg1: tensor<9xf64>, %arg2: tensor<9xf64>) -> tensor<9xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<9xi1>, tensor<9xf64>
    return %0 : tensor<9xf64>
  }
  func.func private @_where_3(%arg0: tensor<9xi1>, %arg1: tensor<9xf64>, %arg2: tensor<f64>) -> tensor<9xf64> {
    %0 = stablehlo.convert %arg2 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %2 = stablehlo.select %arg0, %arg1, %1 : tensor<9xi1>, tensor<9xf64>
    return %2 : tensor<9xf64>
  }
  func.func private @polyval(%arg0: tensor<5xf64>, %arg1: tensor<9xf64>) -> tensor<9xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %1 = stablehlo.slice %arg0 [0:0] : (tensor<5xf64>) -> tensor<0xf64>
    %2 = stablehlo.slice %arg0 [0:5] : (tensor<5xf64>) -> tensor<5xf64>
    %3 = stablehlo.slice %2 [0:1] : (tensor<5xf64>) -> tensor<1xf64>
    %4 = stablehlo.reshape %3 : (tensor<1xf64>) -> tensor<f64>
    %5 = call @closed_call(%arg1, %0, %4) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %6 = stablehlo.slice %2 [1:2] : (tensor<5xf64>) -> tensor<1xf64>
    %7 = stablehlo.reshape %6 : (tensor<1xf64>) -> tensor<f64>
    %8 = call @closed_call(%arg1, %5, %7) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %9 = stablehlo.slice %2 [2:3] : (tensor<5xf64>) -> tensor<1xf64>
    %10 = stablehlo.reshape %9 : (tensor<1xf64>) -> tensor<f64>
    %11 = call @closed_call(%arg1, %8, %10) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %12 = stablehlo.slice %2 [3:4] : (tensor<5xf64>) -> tensor<1xf64>
    %13 = stablehlo.reshape %12 : (tensor<1xf64>) -> tensor<f64>
    %14 = call @closed_call(%arg1, %11, %13) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %15 = stablehlo.slice %2 [4:5] : (tensor<5xf64>) -> tensor<1xf64>
    %16 = stablehlo.reshape %15 : (tensor<1xf64>) -> tensor<f64>
    %17 = call @closed_call(%arg1, %14, %16) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    return %17 : tensor<9xf64>
  }
  func.func private @closed_call(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>, %arg2: tensor<f64>) -> tensor<9xf64> {
    %0 = stablehlo.multiply %arg1, %arg0 : tensor<9xf64>
    %1 = stablehlo.broadcast_in_dim %arg2, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %2 = stablehlo.add %0, %1 : tensor<9xf64>
    return %2 : tensor<9xf64>
  }
  func.func private @polyval_4(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>) -> tensor<9xf64> {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %1 = stablehlo.slice %arg0 [0:0] : (tensor<9xf64>) -> tensor<0xf64>
    %2 = stablehlo.slice %arg0 [0:9] : (tensor<9xf64>) -> tensor<9xf64>
    %3 = stablehlo.slice %2 [0:1] : (tensor<9xf64>) -> tensor<1xf64>
    %4 = stablehlo.reshape %3 : (tensor<1xf64>) -> tensor<f64>
    %5 = call @closed_call_5(%arg1, %0, %4) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %6 = stablehlo.slice %2 [1:2] : (tensor<9xf64>) -> tensor<1xf64>
    %7 = stablehlo.reshape %6 : (tensor<1xf64>) -> tensor<f64>
    %8 = call @closed_call_5(%arg1, %5, %7) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %9 = stablehlo.slice %2 [2:3] : (tensor<9xf64>) -> tensor<1xf64>
    %10 = stablehlo.reshape %9 : (tensor<1xf64>) -> tensor<f64>
    %11 = call @closed_call_5(%arg1, %8, %10) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %12 = stablehlo.slice %2 [3:4] : (tensor<9xf64>) -> tensor<1xf64>
    %13 = stablehlo.reshape %12 : (tensor<1xf64>) -> tensor<f64>
    %14 = call @closed_call_5(%arg1, %11, %13) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %15 = stablehlo.slice %2 [4:5] : (tensor<9xf64>) -> tensor<1xf64>
    %16 = stablehlo.reshape %15 : (tensor<1xf64>) -> tensor<f64>
    %17 = call @closed_call_5(%arg1, %14, %16) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %18 = stablehlo.slice %2 [5:6] : (tensor<9xf64>) -> tensor<1xf64>
    %19 = stablehlo.reshape %18 : (tensor<1xf64>) -> tensor<f64>
    %20 = call @closed_call_5(%arg1, %17, %19) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %21 = stablehlo.slice %2 [6:7] : (tensor<9xf64>) -> tensor<1xf64>
    %22 = stablehlo.reshape %21 : (tensor<1xf64>) -> tensor<f64>
    %23 = call @closed_call_5(%arg1, %20, %22) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %24 = stablehlo.slice %2 [7:8] : (tensor<9xf64>) -> tensor<1xf64>
    %25 = stablehlo.reshape %24 : (tensor<1xf64>) -> tensor<f64>
    %26 = call @closed_call_5(%arg1, %23, %25) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    %27 = stablehlo.slice %2 [8:9] : (tensor<9xf64>) -> tensor<1xf64>
    %28 = stablehlo.reshape %27 : (tensor<1xf64>) -> tensor<f64>
    %29 = call @closed_call_5(%arg1, %26, %28) : (tensor<9xf64>, tensor<9xf64>, tensor<f64>) -> tensor<9xf64>
    return %29 : tensor<9xf64>
  }
  func.func private @closed_call_5(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>, %arg2: tensor<f64>) -> tensor<9xf64> {
    %0 = stablehlo.multiply %arg1, %arg0 : tensor<9xf64>
    %1 = stablehlo.broadcast_in_dim %arg2, dims = [] : (tensor<f64>) -> tensor<9xf64>
    %2 = stablehlo.add %0, %1 : tensor<9xf64>
    return %2 : tensor<9xf64>
  }
  func.func private @append(%arg0: tensor<9xf64>, %arg1: tensor<f64>) -> tensor<10xf64> {
    %0 = stablehlo.reshape %arg1 : (tensor<f64>) -> tensor<1xf64>
    %1 = stablehlo.concatenate %arg0, %0, dim = 0 : (tensor<9xf64>, tensor<1xf64>) -> tensor<10xf64>
    return %1 : tensor<10xf64>
  }
  func.func private @polyfit(%arg0: tensor<9xf64>, %arg1: tensor<9xf64>) -> tensor<3xf64> {
    %0 = call @vander(%arg0) : (tensor<9xf64>) -> tensor<9x3xf64>
    %1 = stablehlo.multiply %0, %0 : tensor<9x3xf64>
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %2 = stablehlo.reduce(%1 init: %cst) applies stablehlo.add across dimensions = [0] : (tensor<9x3xf64>, tensor<f64>) -> tensor<3xf64>
    %3 = stablehlo.sqrt %2 : tensor<3xf64>
    %4 = stablehlo.broadcast_in_dim %3, dims = [1] : (tensor<3xf64>) -> tensor<1x3xf64>
    %5 = stablehlo.broadcast_in_dim %4, dims = [0, 1] : (tensor<1x3xf64>) -> tensor<9x3xf64>
    %6 = stablehlo.divide %0, %5 : tensor<9x3xf64>
    %cst_0 = stablehlo.constant dense<1.9984014443252818E-15> : tensor<f64>
    %7:4 = call @_lstsq(%6, %arg1, %cst_0) : (tensor<9x3xf64>, tensor<9xf64>, tensor<f64>) -> (tensor<3xf64>, tensor<1xf64>, tensor<i64>, tensor<3xf64>)
    %8 = stablehlo.divide %7#0, %3 : tensor<3xf64>
    return %8 : tensor<3xf64>
  }
  func.func private @vander(%arg0: tensor<9xf64>) -> tensor<9x3xf64> {
    %0 = stablehlo.iota dim = 0 : tensor<3xf64>
    %cst = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %2 = stablehlo.subtract %1, %0 : tensor<3xf64>
    %3 = stablehlo.broadcast_in_dim %arg0, dims = [0] : (tensor<9xf64>) -> tensor<9x1xf64>
    %4 = stablehlo.broadcast_in_dim %2, dims = [1] : (tensor<3xf64>) -> tensor<1x3xf64>
    %5 = stablehlo.broadcast_in_dim %3, dims = [0, 1] : (tensor<9x1xf64>) -> tensor<9x3xf64>
    %6 = stablehlo.broadcast_in_dim %4, dims = [0, 1] : (tensor<1x3xf64>) -> tensor<9x3xf64>
    %7 = stablehlo.power %5, %6 : tensor<9x3xf64>
    return %7 : tensor<9x3xf64>
  }
  func.func private @_lstsq(%arg0: tensor<9x3xf64>, %arg1: tensor<9xf64>, %arg2: tensor<f64>) -> (tensor<3xf64>, tensor<1xf64>, tensor<i64>, tensor<3xf64>) {
    %0 = stablehlo.broadcast_in_dim %arg1, dims = [0] : (tensor<9xf64>) -> tensor<9x1xf64>
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %1 = stablehlo.compare LT, %arg2, %cst, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
    %cst_0 = stablehlo.constant dense<2.2204460492503131E-16> : tensor<f64>
    %2 = call @_where_6(%1, %cst_0, %arg2) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    %3:3 = call @svd(%arg0) : (tensor<9x3xf64>) -> (tensor<9x3xf64>, tensor<3xf64>, tensor<3x3xf64>)
    %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %5 = stablehlo.compare GT, %3#1, %4, FLOAT : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xi1>
    %6 = stablehlo.slice %3#1 [0:1] : (tensor<3xf64>) -> tensor<1xf64>
    %7 = stablehlo.reshape %6 : (tensor<1xf64>) -> tensor<f64>
    %8 = stablehlo.multiply %2, %7 : tensor<f64>
    %9 = stablehlo.broadcast_in_dim %8, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %10 = stablehlo.compare GE, %3#1, %9, FLOAT : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xi1>
    %11 = stablehlo.and %5, %10 : tensor<3xi1>
    %12 = stablehlo.convert %11 : (tensor<3xi1>) -> tensor<3xi32>
    %13 = stablehlo.convert %12 : (tensor<3xi32>) -> tensor<3xi64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %14 = stablehlo.reduce(%13 init: %c) applies stablehlo.add across dimensions = [0] : (tensor<3xi64>, tensor<i64>) -> tensor<i64>
    %c_2 = stablehlo.constant dense<1> : tensor<i64>
    %15 = call @_where_7(%11, %3#1, %c_2) : (tensor<3xi1>, tensor<3xf64>, tensor<i64>) -> tensor<3xf64>
    %cst_3 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %16 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %17 = stablehlo.divide %16, %15 : tensor<3xf64>
    %c_4 = stablehlo.constant dense<0> : tensor<i64>
    %18 = call @_where_7(%11, %17, %c_4) : (tensor<3xi1>, tensor<3xf64>, tensor<i64>) -> tensor<3xf64>
    %19 = stablehlo.broadcast_in_dim %18, dims = [0] : (tensor<3xf64>) -> tensor<3x1xf64>
    %20 = stablehlo.transpose %3#0, dims = [1, 0] : (tensor<9x3xf64>) -> tensor<3x9xf64>
    %21 = stablehlo.dot_general %20, %0, contracting_dims = [1] x [0], precision = [HIGHEST, HIGHEST] : (tensor<3x9xf64>, tensor<9x1xf64>) -> tensor<3x1xf64>
    %22 = stablehlo.transpose %3#2, dims = [1, 0] : (tensor<3x3xf64>) -> tensor<3x3xf64>
    %23 = stablehlo.multiply %19, %21 : tensor<3x1xf64>
    %24 = stablehlo.dot_general %22, %23, contracting_dims = [1] x [0], precision = [HIGHEST, HIGHEST] : (tensor<3x3xf64>, tensor<3x1xf64>) -> tensor<3x1xf64>
    %25 = stablehlo.dot_general %arg0, %24, contracting_dims = [1] x [0], precision = [HIGHEST, HIGHEST] : (tensor<9x3xf64>, tensor<3x1xf64>) -> tensor<9x1xf64>
    %26 = stablehlo.subtract %0, %25 : tensor<9x1xf64>
    %27 = call @norm(%26) : (tensor<9x1xf64>) -> tensor<1xf64>
    %28 = stablehlo.multiply %27, %27 : tensor<1xf64>
    %29 = stablehlo.reshape %24 : (tensor<3x1xf64>) -> tensor<3xf64>
    return %29, %28, %14, %3#1 : tensor<3xf64>, tensor<1xf64>, tensor<i64>, tensor<3xf64>
  }
  func.func private @_where_6(%arg0: tensor<i1>, %arg1: tensor<f64>, %arg2: tensor<f64>) -> tensor<f64> {
    %0 = stablehlo.convert %arg2 : tensor<f64>
    %1 = stablehlo.select %arg0, %arg1, %0 : tensor<i1>, tensor<f64>
    return %1 : tensor<f64>
  }
  func.func private @svd(%arg0: tensor<9x3xf64>) -> (tensor<9x3xf64>, tensor<3xf64>, tensor<3x3xf64>) {
    %0:5 = stablehlo.custom_call @lapack_dgesdd_ffi(%arg0) {backend_config = "", mhlo.backend_config = {mode = 83 : ui8}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>], result_layouts = [dense<[0, 1]> : tensor<2xindex>, dense<0> : tensor<1xindex>, dense<[0, 1]> : tensor<2xindex>, dense<[0, 1]> : tensor<2xindex>, dense<> : tensor<0xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i, j])->([k, l], [m], [n, o], [p, q], []) {i=9, j=3, k=9, l=3, m=3, n=9, o=3, p=3, q=3}, custom>} : (tensor<9x3xf64>) -> (tensor<9x3xf64>, tensor<3xf64>, tensor<9x3xf64>, tensor<3x3xf64>, tensor<i32>)
    %c = stablehlo.constant dense<0> : tensor<i32>
    %1 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<i32>
    %2 = stablehlo.compare EQ, %0#4, %1, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %3 = stablehlo.broadcast_in_dim %2, dims = [] : (tensor<i1>) -> tensor<1xi1>
    %cst = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %5 = stablehlo.broadcast_in_dim %3, dims = [0] : (tensor<1xi1>) -> tensor<3xi1>
    %6 = stablehlo.select %5, %0#1, %4 : tensor<3xi1>, tensor<3xf64>
    %7 = stablehlo.broadcast_in_dim %2, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_0 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %8 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<9x3xf64>
    %9 = stablehlo.broadcast_in_dim %7, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<9x3xi1>
    %10 = stablehlo.select %9, %0#2, %8 : tensor<9x3xi1>, tensor<9x3xf64>
    %11 = stablehlo.broadcast_in_dim %2, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_1 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %12 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<3x3xf64>
    %13 = stablehlo.broadcast_in_dim %11, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<3x3xi1>
    %14 = stablehlo.select %13, %0#3, %12 : tensor<3x3xi1>, tensor<3x3xf64>
    return %10, %6, %14 : tensor<9x3xf64>, tensor<3xf64>, tensor<3x3xf64>
  }
  func.func private @_where_7(%arg0: tensor<3xi1>, %arg1: tensor<3xf64>, %arg2: tensor<i64>) -> tensor<3xf64> {
    %0 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %2 = stablehlo.select %arg0, %arg1, %1 : tensor<3xi1>, tensor<3xf64>
    return %2 : tensor<3xf64>
  }
  func.func private @norm(%arg0: tensor<9x1xf64>) -> tensor<1xf64> {
    %0 = stablehlo.multiply %arg0, %arg0 : tensor<9x1xf64>
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %1 = stablehlo.reduce(%0 init: %cst) applies stablehlo.add across dimensions = [0] : (tensor<9x1xf64>, tensor<f64>) -> tensor<1xf64>
    %2 = stablehlo.sqrt %1 : tensor<1xf64>
    return %2 : tensor<1xf64>
  }
}
