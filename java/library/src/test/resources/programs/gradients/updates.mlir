module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<6xf64>, %arg1: tensor<4xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %c = stablehlo.constant dense<[4, 0, 9, 2]> : tensor<4xi64>
    %c_0 = stablehlo.constant dense<[1, 1, -7, 3]> : tensor<4xi64>
    %c_1 = stablehlo.constant dense<0> : tensor<i64>
    %0 = stablehlo.broadcast_in_dim %c_1, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %1 = stablehlo.compare LT, %c, %0, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_2 = stablehlo.constant dense<6> : tensor<i64>
    %2 = stablehlo.broadcast_in_dim %c_2, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %3 = stablehlo.add %c, %2 : tensor<4xi64>
    %4 = stablehlo.select %1, %3, %c : tensor<4xi1>, tensor<4xi64>
    %5 = stablehlo.convert %4 : (tensor<4xi64>) -> tensor<4xi32>
    %6 = stablehlo.broadcast_in_dim %5, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %7 = "stablehlo.scatter"(%arg0, %6, %arg1) <{indices_are_sorted = false, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>, unique_indices = true}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %157 = stablehlo.multiply %arg2, %arg3 : tensor<f64>
      stablehlo.return %157 : tensor<f64>
    }) : (tensor<6xf64>, tensor<4x1xi32>, tensor<4xf64>) -> tensor<6xf64>
    %c_3 = stablehlo.constant dense<0> : tensor<i64>
    %8 = stablehlo.broadcast_in_dim %c_3, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %9 = stablehlo.compare LT, %c_0, %8, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_4 = stablehlo.constant dense<6> : tensor<i64>
    %10 = stablehlo.broadcast_in_dim %c_4, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %11 = stablehlo.add %c_0, %10 : tensor<4xi64>
    %12 = stablehlo.select %9, %11, %c_0 : tensor<4xi1>, tensor<4xi64>
    %13 = stablehlo.convert %12 : (tensor<4xi64>) -> tensor<4xi32>
    %14 = stablehlo.broadcast_in_dim %13, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %15 = "stablehlo.scatter"(%arg0, %14, %arg1) <{indices_are_sorted = false, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>, unique_indices = false}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      stablehlo.return %arg3 : tensor<f64>
    }) : (tensor<6xf64>, tensor<4x1xi32>, tensor<4xf64>) -> tensor<6xf64>
    %c_5 = stablehlo.constant dense<0> : tensor<i64>
    %16 = stablehlo.broadcast_in_dim %c_5, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %17 = stablehlo.compare LT, %c_0, %16, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_6 = stablehlo.constant dense<6> : tensor<i64>
    %18 = stablehlo.broadcast_in_dim %c_6, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %19 = stablehlo.add %c_0, %18 : tensor<4xi64>
    %20 = stablehlo.select %17, %19, %c_0 : tensor<4xi1>, tensor<4xi64>
    %21 = stablehlo.convert %20 : (tensor<4xi64>) -> tensor<4xi32>
    %22 = stablehlo.broadcast_in_dim %21, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %23 = "stablehlo.scatter"(%arg0, %22, %arg1) <{indices_are_sorted = false, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>, unique_indices = false}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %157 = stablehlo.subtract %arg2, %arg3 : tensor<f64>
      stablehlo.return %157 : tensor<f64>
    }) : (tensor<6xf64>, tensor<4x1xi32>, tensor<4xf64>) -> tensor<6xf64>
    %c_7 = stablehlo.constant dense<0> : tensor<i64>
    %24 = stablehlo.broadcast_in_dim %c_7, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %25 = stablehlo.compare LT, %c_0, %24, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_8 = stablehlo.constant dense<6> : tensor<i64>
    %26 = stablehlo.broadcast_in_dim %c_8, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %27 = stablehlo.add %c_0, %26 : tensor<4xi64>
    %28 = stablehlo.select %25, %27, %c_0 : tensor<4xi1>, tensor<4xi64>
    %29 = stablehlo.convert %28 : (tensor<4xi64>) -> tensor<4xi32>
    %30 = stablehlo.broadcast_in_dim %29, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %31 = "stablehlo.gather"(%arg0, %30) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<6xf64>, tensor<4x1xi32>) -> tensor<4xf64>
    %c_9 = stablehlo.constant dense<0> : tensor<i64>
    %32 = stablehlo.broadcast_in_dim %c_9, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %33 = stablehlo.compare LT, %c_0, %32, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_10 = stablehlo.constant dense<6> : tensor<i64>
    %34 = stablehlo.broadcast_in_dim %c_10, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %35 = stablehlo.add %c_0, %34 : tensor<4xi64>
    %36 = stablehlo.select %33, %35, %c_0 : tensor<4xi1>, tensor<4xi64>
    %37 = stablehlo.convert %36 : (tensor<4xi64>) -> tensor<4xi32>
    %38 = stablehlo.broadcast_in_dim %37, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %39 = "stablehlo.scatter"(%arg0, %38, %31) <{indices_are_sorted = false, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>, unique_indices = false}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %157 = stablehlo.maximum %arg2, %arg3 : tensor<f64>
      stablehlo.return %157 : tensor<f64>
    }) : (tensor<6xf64>, tensor<4x1xi32>, tensor<4xf64>) -> tensor<6xf64>
    %c_11 = stablehlo.constant dense<0> : tensor<i64>
    %40 = stablehlo.broadcast_in_dim %c_11, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %41 = stablehlo.compare LT, %c, %40, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_12 = stablehlo.constant dense<6> : tensor<i64>
    %42 = stablehlo.broadcast_in_dim %c_12, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %43 = stablehlo.add %c, %42 : tensor<4xi64>
    %44 = stablehlo.select %41, %43, %c : tensor<4xi1>, tensor<4xi64>
    %45 = stablehlo.convert %44 : (tensor<4xi64>) -> tensor<4xi32>
    %46 = stablehlo.broadcast_in_dim %45, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %47 = "stablehlo.scatter"(%arg0, %46, %arg1) <{indices_are_sorted = false, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>, unique_indices = false}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %157 = stablehlo.minimum %arg2, %arg3 : tensor<f64>
      stablehlo.return %157 : tensor<f64>
    }) : (tensor<6xf64>, tensor<4x1xi32>, tensor<4xf64>) -> tensor<6xf64>
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %48 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %49 = stablehlo.convert %c_0 : (tensor<4xi64>) -> tensor<4xi32>
    %50 = stablehlo.broadcast_in_dim %49, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %51 = "stablehlo.scatter"(%48, %50, %arg1) <{indices_are_sorted = false, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>, unique_indices = false}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      %157 = stablehlo.add %arg2, %arg3 : tensor<f64>
      stablehlo.return %157 : tensor<f64>
    }) : (tensor<3xf64>, tensor<4x1xi32>, tensor<4xf64>) -> tensor<3xf64>
    %c_13 = stablehlo.constant dense<0> : tensor<i64>
    %52 = stablehlo.broadcast_in_dim %c_13, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %53 = stablehlo.compare LT, %c, %52, SIGNED : (tensor<4xi64>, tensor<4xi64>) -> tensor<4xi1>
    %c_14 = stablehlo.constant dense<6> : tensor<i64>
    %54 = stablehlo.broadcast_in_dim %c_14, dims = [] : (tensor<i64>) -> tensor<4xi64>
    %55 = stablehlo.add %c, %54 : tensor<4xi64>
    %56 = stablehlo.select %53, %55, %c : tensor<4xi1>, tensor<4xi64>
    %57 = stablehlo.convert %56 : (tensor<4xi64>) -> tensor<4xi32>
    %58 = stablehlo.broadcast_in_dim %57, dims = [0] : (tensor<4xi32>) -> tensor<4x1xi32>
    %c_15 = stablehlo.constant dense<5> : tensor<1xi32>
    %c_16 = stablehlo.constant dense<0> : tensor<i32>
    %59 = stablehlo.broadcast_in_dim %c_16, dims = [] : (tensor<i32>) -> tensor<4x1xi32>
    %60 = stablehlo.compare GE, %58, %59, SIGNED : (tensor<4x1xi32>, tensor<4x1xi32>) -> tensor<4x1xi1>
    %61 = stablehlo.broadcast_in_dim %c_15, dims = [1] : (tensor<1xi32>) -> tensor<1x1xi32>
    %62 = stablehlo.broadcast_in_dim %61, dims = [0, 1] : (tensor<1x1xi32>) -> tensor<4x1xi32>
    %63 = stablehlo.compare LE, %58, %62, SIGNED : (tensor<4x1xi32>, tensor<4x1xi32>) -> tensor<4x1xi1>
    %64 = stablehlo.and %60, %63 : tensor<4x1xi1>
    %c_17 = stablehlo.constant dense<true> : tensor<i1>
    %65 = stablehlo.reduce(%64 init: %c_17) applies stablehlo.and across dimensions = [1] : (tensor<4x1xi1>, tensor<i1>) -> tensor<4xi1>
    %66 = "stablehlo.gather"(%arg0, %58) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<6xf64>, tensor<4x1xi32>) -> tensor<4xf64>
    %cst_18 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %67 = stablehlo.broadcast_in_dim %cst_18, dims = [] : (tensor<f64>) -> tensor<4xf64>
    %68 = stablehlo.select %65, %66, %67 : tensor<4xi1>, tensor<4xf64>
    %69 = stablehlo.slice %arg0 [0:4] : (tensor<6xf64>) -> tensor<4xf64>
    %70 = stablehlo.reverse %arg1, dims = [0] : tensor<4xf64>
    %71 = stablehlo.multiply %70, %70 : tensor<4xf64>
    %72 = stablehlo.add %arg1, %71 : tensor<4xf64>
    %73 = stablehlo.clamp %arg1, %69, %72 : tensor<4xf64>
    %74 = stablehlo.reverse %arg0, dims = [0] : tensor<6xf64>
    %75 = stablehlo.clamp %arg0, %arg0, %74 : tensor<6xf64>
    %76 = stablehlo.iota dim = 0 : tensor<6xi64>
    %77 = stablehlo.convert %76 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %78 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %79 = stablehlo.add %77, %78 : tensor<6xf64>
    %80 = stablehlo.cosine %79 : tensor<6xf64>
    %81 = stablehlo.convert %80 : tensor<6xf64>
    %82 = stablehlo.multiply %7, %81 : tensor<6xf64>
    %cst_20 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %83 = stablehlo.reduce(%82 init: %cst_20) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %cst_21 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %84 = stablehlo.add %cst_21, %83 : tensor<f64>
    %85 = stablehlo.iota dim = 0 : tensor<6xi64>
    %86 = stablehlo.convert %85 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_22 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %87 = stablehlo.broadcast_in_dim %cst_22, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %88 = stablehlo.add %86, %87 : tensor<6xf64>
    %89 = stablehlo.cosine %88 : tensor<6xf64>
    %90 = stablehlo.convert %89 : tensor<6xf64>
    %91 = stablehlo.multiply %15, %90 : tensor<6xf64>
    %cst_23 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %92 = stablehlo.reduce(%91 init: %cst_23) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %93 = stablehlo.add %84, %92 : tensor<f64>
    %94 = stablehlo.iota dim = 0 : tensor<6xi64>
    %95 = stablehlo.convert %94 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_24 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %96 = stablehlo.broadcast_in_dim %cst_24, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %97 = stablehlo.add %95, %96 : tensor<6xf64>
    %98 = stablehlo.cosine %97 : tensor<6xf64>
    %99 = stablehlo.convert %98 : tensor<6xf64>
    %100 = stablehlo.multiply %23, %99 : tensor<6xf64>
    %cst_25 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %101 = stablehlo.reduce(%100 init: %cst_25) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %102 = stablehlo.add %93, %101 : tensor<f64>
    %103 = stablehlo.iota dim = 0 : tensor<6xi64>
    %104 = stablehlo.convert %103 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_26 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %105 = stablehlo.broadcast_in_dim %cst_26, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %106 = stablehlo.add %104, %105 : tensor<6xf64>
    %107 = stablehlo.cosine %106 : tensor<6xf64>
    %108 = stablehlo.convert %107 : tensor<6xf64>
    %109 = stablehlo.multiply %39, %108 : tensor<6xf64>
    %cst_27 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %110 = stablehlo.reduce(%109 init: %cst_27) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %111 = stablehlo.add %102, %110 : tensor<f64>
    %112 = stablehlo.iota dim = 0 : tensor<6xi64>
    %113 = stablehlo.convert %112 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_28 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %114 = stablehlo.broadcast_in_dim %cst_28, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %115 = stablehlo.add %113, %114 : tensor<6xf64>
    %116 = stablehlo.cosine %115 : tensor<6xf64>
    %117 = stablehlo.convert %116 : tensor<6xf64>
    %118 = stablehlo.multiply %47, %117 : tensor<6xf64>
    %cst_29 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %119 = stablehlo.reduce(%118 init: %cst_29) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %120 = stablehlo.add %111, %119 : tensor<f64>
    %121 = stablehlo.iota dim = 0 : tensor<3xi64>
    %122 = stablehlo.convert %121 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_30 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %123 = stablehlo.broadcast_in_dim %cst_30, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %124 = stablehlo.add %122, %123 : tensor<3xf64>
    %125 = stablehlo.cosine %124 : tensor<3xf64>
    %126 = stablehlo.convert %125 : tensor<3xf64>
    %127 = stablehlo.multiply %51, %126 : tensor<3xf64>
    %cst_31 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %128 = stablehlo.reduce(%127 init: %cst_31) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %129 = stablehlo.add %120, %128 : tensor<f64>
    %130 = stablehlo.iota dim = 0 : tensor<4xi64>
    %131 = stablehlo.convert %130 : (tensor<4xi64>) -> tensor<4xf64>
    %cst_32 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %132 = stablehlo.broadcast_in_dim %cst_32, dims = [] : (tensor<f64>) -> tensor<4xf64>
    %133 = stablehlo.add %131, %132 : tensor<4xf64>
    %134 = stablehlo.cosine %133 : tensor<4xf64>
    %135 = stablehlo.convert %134 : tensor<4xf64>
    %136 = stablehlo.multiply %68, %135 : tensor<4xf64>
    %cst_33 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %137 = stablehlo.reduce(%136 init: %cst_33) applies stablehlo.add across dimensions = [0] : (tensor<4xf64>, tensor<f64>) -> tensor<f64>
    %138 = stablehlo.add %129, %137 : tensor<f64>
    %139 = stablehlo.iota dim = 0 : tensor<4xi64>
    %140 = stablehlo.convert %139 : (tensor<4xi64>) -> tensor<4xf64>
    %cst_34 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %141 = stablehlo.broadcast_in_dim %cst_34, dims = [] : (tensor<f64>) -> tensor<4xf64>
    %142 = stablehlo.add %140, %141 : tensor<4xf64>
    %143 = stablehlo.cosine %142 : tensor<4xf64>
    %144 = stablehlo.convert %143 : tensor<4xf64>
    %145 = stablehlo.multiply %73, %144 : tensor<4xf64>
    %cst_35 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %146 = stablehlo.reduce(%145 init: %cst_35) applies stablehlo.add across dimensions = [0] : (tensor<4xf64>, tensor<f64>) -> tensor<f64>
    %147 = stablehlo.add %138, %146 : tensor<f64>
    %148 = stablehlo.iota dim = 0 : tensor<6xi64>
    %149 = stablehlo.convert %148 : (tensor<6xi64>) -> tensor<6xf64>
    %cst_36 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %150 = stablehlo.broadcast_in_dim %cst_36, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %151 = stablehlo.add %149, %150 : tensor<6xf64>
    %152 = stablehlo.cosine %151 : tensor<6xf64>
    %153 = stablehlo.convert %152 : tensor<6xf64>
    %154 = stablehlo.multiply %75, %153 : tensor<6xf64>
    %cst_37 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %155 = stablehlo.reduce(%154 init: %cst_37) applies stablehlo.add across dimensions = [0] : (tensor<6xf64>, tensor<f64>) -> tensor<f64>
    %156 = stablehlo.add %147, %155 : tensor<f64>
    return %156 : tensor<f64>
  }
}
