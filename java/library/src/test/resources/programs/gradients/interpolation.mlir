module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<7xf64>, %arg1: tensor<12xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %0 = stablehlo.reshape %arg1 : (tensor<12xf64>) -> tensor<3x4xf64>
    %1 = stablehlo.slice %arg1 [0:6] : (tensor<12xf64>) -> tensor<6xf64>
    %cst = stablehlo.constant dense<9.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %3 = stablehlo.divide %1, %2 : tensor<6xf64>
    %4 = call @sort(%arg1) : (tensor<12xf64>) -> tensor<12xf64>
    %5 = stablehlo.multiply %arg1, %arg1 : tensor<12xf64>
    %6 = call @_interp(%arg0, %4, %5) : (tensor<7xf64>, tensor<12xf64>, tensor<12xf64>) -> tensor<7xf64>
    %cst_0 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %7 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %8 = stablehlo.divide %arg0, %7 : tensor<7xf64>
    %cst_1 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %9 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %10 = stablehlo.add %9, %8 : tensor<7xf64>
    %cst_2 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %11 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %12 = stablehlo.subtract %11, %arg0 : tensor<7xf64>
    %13 = call @_map_coordinates(%0, %10, %12) : (tensor<3x4xf64>, tensor<7xf64>, tensor<7xf64>) -> tensor<7xf64>
    %14 = call @_resize(%0) : (tensor<3x4xf64>) -> tensor<5x7xf64>
    %c = stablehlo.constant dense<0> : tensor<i32>
    %15 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<1xi32>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %16 = "stablehlo.scatter"(%3, %15, %cst_3) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      stablehlo.return %arg3 : tensor<f64>
    }) : (tensor<6xf64>, tensor<1xi32>, tensor<f64>) -> tensor<6xf64>
    %cst_4 = stablehlo.constant dense<3.000000e+00> : tensor<f64>
    %17 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %18 = stablehlo.add %17, %3 : tensor<6xf64>
    %c_5 = stablehlo.constant dense<5> : tensor<i32>
    %19 = stablehlo.broadcast_in_dim %c_5, dims = [] : (tensor<i32>) -> tensor<1xi32>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %20 = "stablehlo.scatter"(%3, %19, %cst_6) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
    ^bb0(%arg2: tensor<f64>, %arg3: tensor<f64>):
      stablehlo.return %arg3 : tensor<f64>
    }) : (tensor<6xf64>, tensor<1xi32>, tensor<f64>) -> tensor<6xf64>
    %cst_7 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %21 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<6xf64>
    %22 = stablehlo.multiply %20, %21 : tensor<6xf64>
    %23 = stablehlo.reshape %arg1 : (tensor<12xf64>) -> tensor<6x2xf64>
    %24:5 = stablehlo.custom_call @lapack_dgtsv_ffi(%16, %18, %22, %23) {backend_config = "", mhlo.backend_config = {}, mhlo.frontend_attributes = {num_batch_dims = "0"}, operand_layouts = [dense<0> : tensor<1xindex>, dense<0> : tensor<1xindex>, dense<0> : tensor<1xindex>, dense<[0, 1]> : tensor<2xindex>], output_operand_aliases = [#stablehlo.output_operand_alias<output_tuple_indices = [0], operand_index = 0, operand_tuple_indices = []>, #stablehlo.output_operand_alias<output_tuple_indices = [1], operand_index = 1, operand_tuple_indices = []>, #stablehlo.output_operand_alias<output_tuple_indices = [2], operand_index = 2, operand_tuple_indices = []>, #stablehlo.output_operand_alias<output_tuple_indices = [3], operand_index = 3, operand_tuple_indices = []>], result_layouts = [dense<0> : tensor<1xindex>, dense<0> : tensor<1xindex>, dense<0> : tensor<1xindex>, dense<[0, 1]> : tensor<2xindex>, dense<> : tensor<0xindex>], sdy.sharding_rule = #sdy.op_sharding_rule<([i], [j], [k], [l, m])->([n], [o], [p], [q, r], []) {i=6, j=6, k=6, l=6, m=2, n=6, o=6, p=6, q=6, r=2}, custom>} : (tensor<6xf64>, tensor<6xf64>, tensor<6xf64>, tensor<6x2xf64>) -> (tensor<6xf64>, tensor<6xf64>, tensor<6xf64>, tensor<6x2xf64>, tensor<i32>)
    %c_8 = stablehlo.constant dense<0> : tensor<i32>
    %25 = stablehlo.broadcast_in_dim %c_8, dims = [] : (tensor<i32>) -> tensor<i32>
    %26 = stablehlo.compare EQ, %24#4, %25, SIGNED : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %27 = stablehlo.broadcast_in_dim %26, dims = [] : (tensor<i1>) -> tensor<1x1xi1>
    %cst_9 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %28 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<6x2xf64>
    %29 = stablehlo.broadcast_in_dim %27, dims = [0, 1] : (tensor<1x1xi1>) -> tensor<6x2xi1>
    %30 = stablehlo.select %29, %24#3, %28 : tensor<6x2xi1>, tensor<6x2xf64>
    %31 = stablehlo.iota dim = 0 : tensor<7xi64>
    %32 = stablehlo.convert %31 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %33 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %34 = stablehlo.add %32, %33 : tensor<7xf64>
    %35 = stablehlo.cosine %34 : tensor<7xf64>
    %36 = stablehlo.convert %35 : tensor<7xf64>
    %37 = stablehlo.multiply %6, %36 : tensor<7xf64>
    %cst_11 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %38 = stablehlo.reduce(%37 init: %cst_11) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %cst_12 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %39 = stablehlo.add %cst_12, %38 : tensor<f64>
    %40 = stablehlo.iota dim = 0 : tensor<7xi64>
    %41 = stablehlo.convert %40 : (tensor<7xi64>) -> tensor<7xf64>
    %cst_13 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %42 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %43 = stablehlo.add %41, %42 : tensor<7xf64>
    %44 = stablehlo.cosine %43 : tensor<7xf64>
    %45 = stablehlo.convert %44 : tensor<7xf64>
    %46 = stablehlo.multiply %13, %45 : tensor<7xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %47 = stablehlo.reduce(%46 init: %cst_14) applies stablehlo.add across dimensions = [0] : (tensor<7xf64>, tensor<f64>) -> tensor<f64>
    %48 = stablehlo.add %39, %47 : tensor<f64>
    %49 = stablehlo.reshape %14 : (tensor<5x7xf64>) -> tensor<35xf64>
    %50 = stablehlo.iota dim = 0 : tensor<35xi64>
    %51 = stablehlo.convert %50 : (tensor<35xi64>) -> tensor<35xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %52 = stablehlo.broadcast_in_dim %cst_15, dims = [] : (tensor<f64>) -> tensor<35xf64>
    %53 = stablehlo.add %51, %52 : tensor<35xf64>
    %54 = stablehlo.cosine %53 : tensor<35xf64>
    %55 = stablehlo.convert %54 : tensor<35xf64>
    %56 = stablehlo.multiply %49, %55 : tensor<35xf64>
    %cst_16 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %57 = stablehlo.reduce(%56 init: %cst_16) applies stablehlo.add across dimensions = [0] : (tensor<35xf64>, tensor<f64>) -> tensor<f64>
    %58 = stablehlo.add %48, %57 : tensor<f64>
    %59 = stablehlo.reshape %30 : (tensor<6x2xf64>) -> tensor<12xf64>
    %60 = stablehlo.iota dim = 0 : tensor<12xi64>
    %61 = stablehlo.convert %60 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %62 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %63 = stablehlo.add %61, %62 : tensor<12xf64>
    %64 = stablehlo.cosine %63 : tensor<12xf64>
    %65 = stablehlo.convert %64 : tensor<12xf64>
    %66 = stablehlo.multiply %59, %65 : tensor<12xf64>
    %cst_18 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %67 = stablehlo.reduce(%66 init: %cst_18) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %68 = stablehlo.add %58, %67 : tensor<f64>
    return %68 : tensor<f64>
  }
  func.func private @sort(%arg0: tensor<12xf64>) -> tensor<12xf64> {
    %0 = "stablehlo.sort"(%arg0) <{dimension = 0 : i64, is_stable = true}> ({
    ^bb0(%arg1: tensor<f64>, %arg2: tensor<f64>):
      %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %1 = stablehlo.compare EQ, %arg1, %cst, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %2 = stablehlo.select %1, %cst_0, %arg1 : tensor<i1>, tensor<f64>
      %3 = stablehlo.compare NE, %arg1, %arg1, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_1 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
      %4 = stablehlo.select %3, %cst_1, %2 : tensor<i1>, tensor<f64>
      %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %5 = stablehlo.compare EQ, %arg2, %cst_2, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %6 = stablehlo.select %5, %cst_3, %arg2 : tensor<i1>, tensor<f64>
      %7 = stablehlo.compare NE, %arg2, %arg2, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %cst_4 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
      %8 = stablehlo.select %7, %cst_4, %6 : tensor<i1>, tensor<f64>
      %9 = stablehlo.compare LT, %4, %8, TOTALORDER : (tensor<f64>, tensor<f64>) -> tensor<i1>
      stablehlo.return %9 : tensor<i1>
    }) : (tensor<12xf64>) -> tensor<12xf64>
    return %0 : tensor<12xf64>
  }
  func.func private @_interp(%arg0: tensor<7xf64>, %arg1: tensor<12xf64>, %arg2: tensor<12xf64>) -> tensor<7xf64> {
    %0 = call @searchsorted(%arg1, %arg0) : (tensor<12xf64>, tensor<7xf64>) -> tensor<7xi32>
    %c = stablehlo.constant dense<1> : tensor<i64>
    %c_0 = stablehlo.constant dense<11> : tensor<i64>
    %1 = call @clip(%0, %c, %c_0) : (tensor<7xi32>, tensor<i64>, tensor<i64>) -> tensor<7xi32>
    %c_1 = stablehlo.constant dense<0> : tensor<i32>
    %2 = stablehlo.broadcast_in_dim %c_1, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %3 = stablehlo.compare LT, %1, %2, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_2 = stablehlo.constant dense<12> : tensor<i32>
    %4 = stablehlo.broadcast_in_dim %c_2, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %5 = stablehlo.add %1, %4 : tensor<7xi32>
    %6 = stablehlo.select %3, %5, %1 : tensor<7xi1>, tensor<7xi32>
    %7 = stablehlo.broadcast_in_dim %6, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %8 = "stablehlo.gather"(%arg2, %7) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %c_3 = stablehlo.constant dense<1> : tensor<i32>
    %9 = stablehlo.broadcast_in_dim %c_3, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %10 = stablehlo.subtract %1, %9 : tensor<7xi32>
    %c_4 = stablehlo.constant dense<0> : tensor<i32>
    %11 = stablehlo.broadcast_in_dim %c_4, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %12 = stablehlo.compare LT, %10, %11, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_5 = stablehlo.constant dense<12> : tensor<i32>
    %13 = stablehlo.broadcast_in_dim %c_5, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %14 = stablehlo.add %10, %13 : tensor<7xi32>
    %15 = stablehlo.select %12, %14, %10 : tensor<7xi1>, tensor<7xi32>
    %16 = stablehlo.broadcast_in_dim %15, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %17 = "stablehlo.gather"(%arg2, %16) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %18 = stablehlo.subtract %8, %17 : tensor<7xf64>
    %c_6 = stablehlo.constant dense<0> : tensor<i32>
    %19 = stablehlo.broadcast_in_dim %c_6, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %20 = stablehlo.compare LT, %1, %19, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_7 = stablehlo.constant dense<12> : tensor<i32>
    %21 = stablehlo.broadcast_in_dim %c_7, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %22 = stablehlo.add %1, %21 : tensor<7xi32>
    %23 = stablehlo.select %20, %22, %1 : tensor<7xi1>, tensor<7xi32>
    %24 = stablehlo.broadcast_in_dim %23, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %25 = "stablehlo.gather"(%arg1, %24) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %c_8 = stablehlo.constant dense<1> : tensor<i32>
    %26 = stablehlo.broadcast_in_dim %c_8, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %27 = stablehlo.subtract %1, %26 : tensor<7xi32>
    %c_9 = stablehlo.constant dense<0> : tensor<i32>
    %28 = stablehlo.broadcast_in_dim %c_9, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %29 = stablehlo.compare LT, %27, %28, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_10 = stablehlo.constant dense<12> : tensor<i32>
    %30 = stablehlo.broadcast_in_dim %c_10, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %31 = stablehlo.add %27, %30 : tensor<7xi32>
    %32 = stablehlo.select %29, %31, %27 : tensor<7xi1>, tensor<7xi32>
    %33 = stablehlo.broadcast_in_dim %32, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %34 = "stablehlo.gather"(%arg1, %33) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %35 = stablehlo.subtract %25, %34 : tensor<7xf64>
    %c_11 = stablehlo.constant dense<1> : tensor<i32>
    %36 = stablehlo.broadcast_in_dim %c_11, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %37 = stablehlo.subtract %1, %36 : tensor<7xi32>
    %c_12 = stablehlo.constant dense<0> : tensor<i32>
    %38 = stablehlo.broadcast_in_dim %c_12, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %39 = stablehlo.compare LT, %37, %38, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_13 = stablehlo.constant dense<12> : tensor<i32>
    %40 = stablehlo.broadcast_in_dim %c_13, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %41 = stablehlo.add %37, %40 : tensor<7xi32>
    %42 = stablehlo.select %39, %41, %37 : tensor<7xi1>, tensor<7xi32>
    %43 = stablehlo.broadcast_in_dim %42, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %44 = "stablehlo.gather"(%arg1, %43) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %45 = stablehlo.subtract %arg0, %44 : tensor<7xf64>
    %46 = stablehlo.abs %35 : tensor<7xf64>
    %cst = stablehlo.constant dense<4.9303806576313238E-32> : tensor<f64>
    %47 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %48 = stablehlo.compare LE, %46, %47, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %c_14 = stablehlo.constant dense<1> : tensor<i32>
    %49 = stablehlo.broadcast_in_dim %c_14, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %50 = stablehlo.subtract %1, %49 : tensor<7xi32>
    %c_15 = stablehlo.constant dense<0> : tensor<i32>
    %51 = stablehlo.broadcast_in_dim %c_15, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %52 = stablehlo.compare LT, %50, %51, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_16 = stablehlo.constant dense<12> : tensor<i32>
    %53 = stablehlo.broadcast_in_dim %c_16, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %54 = stablehlo.add %50, %53 : tensor<7xi32>
    %55 = stablehlo.select %52, %54, %50 : tensor<7xi1>, tensor<7xi32>
    %56 = stablehlo.broadcast_in_dim %55, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %57 = "stablehlo.gather"(%arg2, %56) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %c_17 = stablehlo.constant dense<1> : tensor<i32>
    %58 = stablehlo.broadcast_in_dim %c_17, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %59 = stablehlo.subtract %1, %58 : tensor<7xi32>
    %c_18 = stablehlo.constant dense<0> : tensor<i32>
    %60 = stablehlo.broadcast_in_dim %c_18, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %61 = stablehlo.compare LT, %59, %60, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_19 = stablehlo.constant dense<12> : tensor<i32>
    %62 = stablehlo.broadcast_in_dim %c_19, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %63 = stablehlo.add %59, %62 : tensor<7xi32>
    %64 = stablehlo.select %61, %63, %59 : tensor<7xi1>, tensor<7xi32>
    %65 = stablehlo.broadcast_in_dim %64, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %66 = "stablehlo.gather"(%arg2, %65) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xi32>) -> tensor<7xf64>
    %c_20 = stablehlo.constant dense<1> : tensor<i64>
    %67 = call @_where(%48, %c_20, %35) : (tensor<7xi1>, tensor<i64>, tensor<7xf64>) -> tensor<7xf64>
    %68 = stablehlo.divide %45, %67 : tensor<7xf64>
    %69 = stablehlo.multiply %68, %18 : tensor<7xf64>
    %70 = stablehlo.add %66, %69 : tensor<7xf64>
    %71 = call @_where_1(%48, %57, %70) : (tensor<7xi1>, tensor<7xf64>, tensor<7xf64>) -> tensor<7xf64>
    %72 = stablehlo.slice %arg2 [0:1] : (tensor<12xf64>) -> tensor<1xf64>
    %73 = stablehlo.reshape %72 : (tensor<1xf64>) -> tensor<f64>
    %74 = stablehlo.slice %arg1 [0:1] : (tensor<12xf64>) -> tensor<1xf64>
    %75 = stablehlo.reshape %74 : (tensor<1xf64>) -> tensor<f64>
    %76 = stablehlo.broadcast_in_dim %75, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %77 = stablehlo.compare LT, %arg0, %76, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %78 = call @_where_2(%77, %73, %71) : (tensor<7xi1>, tensor<f64>, tensor<7xf64>) -> tensor<7xf64>
    %79 = stablehlo.slice %arg2 [11:12] : (tensor<12xf64>) -> tensor<1xf64>
    %80 = stablehlo.reshape %79 : (tensor<1xf64>) -> tensor<f64>
    %81 = stablehlo.slice %arg1 [11:12] : (tensor<12xf64>) -> tensor<1xf64>
    %82 = stablehlo.reshape %81 : (tensor<1xf64>) -> tensor<f64>
    %83 = stablehlo.broadcast_in_dim %82, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %84 = stablehlo.compare GT, %arg0, %83, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %85 = call @_where_2(%84, %80, %78) : (tensor<7xi1>, tensor<f64>, tensor<7xf64>) -> tensor<7xf64>
    return %85 : tensor<7xf64>
  }
  func.func private @searchsorted(%arg0: tensor<12xf64>, %arg1: tensor<7xf64>) -> tensor<7xi32> {
    %0 = call @_searchsorted_scan_impl(%arg0, %arg1) : (tensor<12xf64>, tensor<7xf64>) -> tensor<7xi32>
    return %0 : tensor<7xi32>
  }
  func.func private @_searchsorted_scan_impl(%arg0: tensor<12xf64>, %arg1: tensor<7xf64>) -> tensor<7xi32> {
    %0 = call @_searchsorted_scan_impl_0(%arg0, %arg1) : (tensor<12xf64>, tensor<7xf64>) -> tensor<7xi32>
    return %0 : tensor<7xi32>
  }
  func.func private @_searchsorted_scan_impl_0(%arg0: tensor<12xf64>, %arg1: tensor<7xf64>) -> tensor<7xi32> {
    %c = stablehlo.constant dense<0> : tensor<ui32>
    %0 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<ui32>) -> tensor<7xui32>
    %c_0 = stablehlo.constant dense<12> : tensor<ui32>
    %1 = stablehlo.broadcast_in_dim %c_0, dims = [] : (tensor<ui32>) -> tensor<7xui32>
    %c_1 = stablehlo.constant dense<0> : tensor<i64>
    %2:5 = stablehlo.while(%iterArg = %arg0, %iterArg_2 = %arg1, %iterArg_3 = %c_1, %iterArg_4 = %0, %iterArg_5 = %1) : tensor<12xf64>, tensor<7xf64>, tensor<i64>, tensor<7xui32>, tensor<7xui32>
    cond {
      %c_6 = stablehlo.constant dense<4> : tensor<i64>
      %4 = stablehlo.compare LT, %iterArg_3, %c_6, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
      stablehlo.return %4 : tensor<i1>
    } do {
      %4:2 = func.call @closed_call(%iterArg, %iterArg_2, %iterArg_4, %iterArg_5) : (tensor<12xf64>, tensor<7xf64>, tensor<7xui32>, tensor<7xui32>) -> (tensor<7xui32>, tensor<7xui32>)
      %c_6 = stablehlo.constant dense<1> : tensor<i64>
      %5 = stablehlo.add %iterArg_3, %c_6 : tensor<i64>
      stablehlo.return %iterArg, %iterArg_2, %5, %4#0, %4#1 : tensor<12xf64>, tensor<7xf64>, tensor<i64>, tensor<7xui32>, tensor<7xui32>
    }
    %3 = stablehlo.convert %2#4 : (tensor<7xui32>) -> tensor<7xi32>
    return %3 : tensor<7xi32>
  }
  func.func private @closed_call(%arg0: tensor<12xf64>, %arg1: tensor<7xf64>, %arg2: tensor<7xui32>, %arg3: tensor<7xui32>) -> (tensor<7xui32>, tensor<7xui32>) {
    %0 = stablehlo.subtract %arg3, %arg2 : tensor<7xui32>
    %c = stablehlo.constant dense<2> : tensor<i64>
    %1 = call @floor_divide(%0, %c) : (tensor<7xui32>, tensor<i64>) -> tensor<7xui32>
    %2 = stablehlo.add %arg2, %1 : tensor<7xui32>
    %3 = stablehlo.broadcast_in_dim %2, dims = [0] : (tensor<7xui32>) -> tensor<7x1xui32>
    %4 = "stablehlo.gather"(%arg0, %3) <{dimension_numbers = #stablehlo.gather<offset_dims = [1], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<12xf64>, tensor<7x1xui32>) -> tensor<7x1xf64>
    %5 = stablehlo.reshape %4 : (tensor<7x1xf64>) -> tensor<7xf64>
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %7 = stablehlo.compare EQ, %arg1, %6, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %8 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %9 = stablehlo.select %7, %8, %arg1 : tensor<7xi1>, tensor<7xf64>
    %10 = stablehlo.compare NE, %arg1, %arg1, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_1 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %11 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %12 = stablehlo.select %10, %11, %9 : tensor<7xi1>, tensor<7xf64>
    %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %13 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %14 = stablehlo.compare EQ, %5, %13, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %15 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %16 = stablehlo.select %14, %15, %5 : tensor<7xi1>, tensor<7xf64>
    %17 = stablehlo.compare NE, %5, %5, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_4 = stablehlo.constant dense<0x7FF8000000000000> : tensor<f64>
    %18 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %19 = stablehlo.select %17, %18, %16 : tensor<7xi1>, tensor<7xf64>
    %20 = stablehlo.compare LT, %12, %19, TOTALORDER : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %21 = stablehlo.select %20, %arg2, %2 : tensor<7xi1>, tensor<7xui32>
    %22 = stablehlo.select %20, %2, %arg3 : tensor<7xi1>, tensor<7xui32>
    return %21, %22 : tensor<7xui32>, tensor<7xui32>
  }
  func.func private @floor_divide(%arg0: tensor<7xui32>, %arg1: tensor<i64>) -> tensor<7xui32> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<ui32>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<ui32>) -> tensor<7xui32>
    %2 = stablehlo.divide %arg0, %1 : tensor<7xui32>
    return %2 : tensor<7xui32>
  }
  func.func private @clip(%arg0: tensor<7xi32>, %arg1: tensor<i64>, %arg2: tensor<i64>) -> tensor<7xi32> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<i32>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %2 = stablehlo.maximum %1, %arg0 : tensor<7xi32>
    %3 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<i32>
    %4 = stablehlo.broadcast_in_dim %3, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %5 = stablehlo.minimum %4, %2 : tensor<7xi32>
    return %5 : tensor<7xi32>
  }
  func.func private @_where(%arg0: tensor<7xi1>, %arg1: tensor<i64>, %arg2: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %2 = stablehlo.select %arg0, %1, %arg2 : tensor<7xi1>, tensor<7xf64>
    return %2 : tensor<7xf64>
  }
  func.func private @_where_1(%arg0: tensor<7xi1>, %arg1: tensor<7xf64>, %arg2: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<7xi1>, tensor<7xf64>
    return %0 : tensor<7xf64>
  }
  func.func private @_where_2(%arg0: tensor<7xi1>, %arg1: tensor<f64>, %arg2: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.broadcast_in_dim %arg1, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.select %arg0, %0, %arg2 : tensor<7xi1>, tensor<7xf64>
    return %1 : tensor<7xf64>
  }
  func.func private @_map_coordinates(%arg0: tensor<3x4xf64>, %arg1: tensor<7xf64>, %arg2: tensor<7xf64>) -> tensor<7xf64> {
    %0 = stablehlo.floor %arg1 : tensor<7xf64>
    %1 = stablehlo.subtract %arg1, %0 : tensor<7xf64>
    %cst = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %3 = stablehlo.subtract %2, %1 : tensor<7xf64>
    %4 = stablehlo.convert %0 : (tensor<7xf64>) -> tensor<7xi32>
    %c = stablehlo.constant dense<1> : tensor<i32>
    %5 = stablehlo.broadcast_in_dim %c, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %6 = stablehlo.add %4, %5 : tensor<7xi32>
    %c_0 = stablehlo.constant dense<0> : tensor<i32>
    %7 = stablehlo.broadcast_in_dim %c_0, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %8 = stablehlo.compare GE, %4, %7, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_1 = stablehlo.constant dense<3> : tensor<i32>
    %9 = stablehlo.broadcast_in_dim %c_1, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %10 = stablehlo.compare LT, %4, %9, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %11 = stablehlo.and %8, %10 : tensor<7xi1>
    %c_2 = stablehlo.constant dense<0> : tensor<i32>
    %12 = stablehlo.broadcast_in_dim %c_2, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %13 = stablehlo.compare GE, %6, %12, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_3 = stablehlo.constant dense<3> : tensor<i32>
    %14 = stablehlo.broadcast_in_dim %c_3, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %15 = stablehlo.compare LT, %6, %14, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %16 = stablehlo.and %13, %15 : tensor<7xi1>
    %17 = stablehlo.floor %arg2 : tensor<7xf64>
    %18 = stablehlo.subtract %arg2, %17 : tensor<7xf64>
    %cst_4 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %19 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %20 = stablehlo.subtract %19, %18 : tensor<7xf64>
    %21 = stablehlo.convert %17 : (tensor<7xf64>) -> tensor<7xi32>
    %c_5 = stablehlo.constant dense<1> : tensor<i32>
    %22 = stablehlo.broadcast_in_dim %c_5, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %23 = stablehlo.add %21, %22 : tensor<7xi32>
    %c_6 = stablehlo.constant dense<0> : tensor<i32>
    %24 = stablehlo.broadcast_in_dim %c_6, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %25 = stablehlo.compare GE, %21, %24, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_7 = stablehlo.constant dense<4> : tensor<i32>
    %26 = stablehlo.broadcast_in_dim %c_7, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %27 = stablehlo.compare LT, %21, %26, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %28 = stablehlo.and %25, %27 : tensor<7xi1>
    %c_8 = stablehlo.constant dense<0> : tensor<i32>
    %29 = stablehlo.broadcast_in_dim %c_8, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %30 = stablehlo.compare GE, %23, %29, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_9 = stablehlo.constant dense<4> : tensor<i32>
    %31 = stablehlo.broadcast_in_dim %c_9, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %32 = stablehlo.compare LT, %23, %31, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %33 = stablehlo.and %30, %32 : tensor<7xi1>
    %34 = stablehlo.and %11, %28 : tensor<7xi1>
    %c_10 = stablehlo.constant dense<0> : tensor<i32>
    %35 = stablehlo.broadcast_in_dim %c_10, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %36 = stablehlo.compare LT, %4, %35, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_11 = stablehlo.constant dense<3> : tensor<i32>
    %37 = stablehlo.broadcast_in_dim %c_11, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %38 = stablehlo.add %4, %37 : tensor<7xi32>
    %39 = stablehlo.select %36, %38, %4 : tensor<7xi1>, tensor<7xi32>
    %c_12 = stablehlo.constant dense<0> : tensor<i32>
    %40 = stablehlo.broadcast_in_dim %c_12, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %41 = stablehlo.compare LT, %21, %40, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_13 = stablehlo.constant dense<4> : tensor<i32>
    %42 = stablehlo.broadcast_in_dim %c_13, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %43 = stablehlo.add %21, %42 : tensor<7xi32>
    %44 = stablehlo.select %41, %43, %21 : tensor<7xi1>, tensor<7xi32>
    %45 = stablehlo.broadcast_in_dim %39, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %46 = stablehlo.broadcast_in_dim %44, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %47 = stablehlo.concatenate %45, %46, dim = 1 : (tensor<7x1xi32>, tensor<7x1xi32>) -> tensor<7x2xi32>
    %48 = "stablehlo.gather"(%arg0, %47) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0, 1], start_index_map = [0, 1], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1, 1>}> : (tensor<3x4xf64>, tensor<7x2xi32>) -> tensor<7xf64>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %49 = call @_where_3(%34, %48, %cst_14) : (tensor<7xi1>, tensor<7xf64>, tensor<f64>) -> tensor<7xf64>
    %50 = stablehlo.multiply %3, %20 : tensor<7xf64>
    %51 = stablehlo.multiply %50, %49 : tensor<7xf64>
    %52 = stablehlo.and %11, %33 : tensor<7xi1>
    %c_15 = stablehlo.constant dense<0> : tensor<i32>
    %53 = stablehlo.broadcast_in_dim %c_15, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %54 = stablehlo.compare LT, %4, %53, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_16 = stablehlo.constant dense<3> : tensor<i32>
    %55 = stablehlo.broadcast_in_dim %c_16, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %56 = stablehlo.add %4, %55 : tensor<7xi32>
    %57 = stablehlo.select %54, %56, %4 : tensor<7xi1>, tensor<7xi32>
    %c_17 = stablehlo.constant dense<0> : tensor<i32>
    %58 = stablehlo.broadcast_in_dim %c_17, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %59 = stablehlo.compare LT, %23, %58, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_18 = stablehlo.constant dense<4> : tensor<i32>
    %60 = stablehlo.broadcast_in_dim %c_18, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %61 = stablehlo.add %23, %60 : tensor<7xi32>
    %62 = stablehlo.select %59, %61, %23 : tensor<7xi1>, tensor<7xi32>
    %63 = stablehlo.broadcast_in_dim %57, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %64 = stablehlo.broadcast_in_dim %62, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %65 = stablehlo.concatenate %63, %64, dim = 1 : (tensor<7x1xi32>, tensor<7x1xi32>) -> tensor<7x2xi32>
    %66 = "stablehlo.gather"(%arg0, %65) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0, 1], start_index_map = [0, 1], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1, 1>}> : (tensor<3x4xf64>, tensor<7x2xi32>) -> tensor<7xf64>
    %cst_19 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %67 = call @_where_3(%52, %66, %cst_19) : (tensor<7xi1>, tensor<7xf64>, tensor<f64>) -> tensor<7xf64>
    %68 = stablehlo.multiply %3, %18 : tensor<7xf64>
    %69 = stablehlo.multiply %68, %67 : tensor<7xf64>
    %70 = stablehlo.and %16, %28 : tensor<7xi1>
    %c_20 = stablehlo.constant dense<0> : tensor<i32>
    %71 = stablehlo.broadcast_in_dim %c_20, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %72 = stablehlo.compare LT, %6, %71, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_21 = stablehlo.constant dense<3> : tensor<i32>
    %73 = stablehlo.broadcast_in_dim %c_21, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %74 = stablehlo.add %6, %73 : tensor<7xi32>
    %75 = stablehlo.select %72, %74, %6 : tensor<7xi1>, tensor<7xi32>
    %c_22 = stablehlo.constant dense<0> : tensor<i32>
    %76 = stablehlo.broadcast_in_dim %c_22, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %77 = stablehlo.compare LT, %21, %76, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_23 = stablehlo.constant dense<4> : tensor<i32>
    %78 = stablehlo.broadcast_in_dim %c_23, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %79 = stablehlo.add %21, %78 : tensor<7xi32>
    %80 = stablehlo.select %77, %79, %21 : tensor<7xi1>, tensor<7xi32>
    %81 = stablehlo.broadcast_in_dim %75, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %82 = stablehlo.broadcast_in_dim %80, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %83 = stablehlo.concatenate %81, %82, dim = 1 : (tensor<7x1xi32>, tensor<7x1xi32>) -> tensor<7x2xi32>
    %84 = "stablehlo.gather"(%arg0, %83) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0, 1], start_index_map = [0, 1], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1, 1>}> : (tensor<3x4xf64>, tensor<7x2xi32>) -> tensor<7xf64>
    %cst_24 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %85 = call @_where_3(%70, %84, %cst_24) : (tensor<7xi1>, tensor<7xf64>, tensor<f64>) -> tensor<7xf64>
    %86 = stablehlo.multiply %1, %20 : tensor<7xf64>
    %87 = stablehlo.multiply %86, %85 : tensor<7xf64>
    %88 = stablehlo.and %16, %33 : tensor<7xi1>
    %c_25 = stablehlo.constant dense<0> : tensor<i32>
    %89 = stablehlo.broadcast_in_dim %c_25, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %90 = stablehlo.compare LT, %6, %89, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_26 = stablehlo.constant dense<3> : tensor<i32>
    %91 = stablehlo.broadcast_in_dim %c_26, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %92 = stablehlo.add %6, %91 : tensor<7xi32>
    %93 = stablehlo.select %90, %92, %6 : tensor<7xi1>, tensor<7xi32>
    %c_27 = stablehlo.constant dense<0> : tensor<i32>
    %94 = stablehlo.broadcast_in_dim %c_27, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %95 = stablehlo.compare LT, %23, %94, SIGNED : (tensor<7xi32>, tensor<7xi32>) -> tensor<7xi1>
    %c_28 = stablehlo.constant dense<4> : tensor<i32>
    %96 = stablehlo.broadcast_in_dim %c_28, dims = [] : (tensor<i32>) -> tensor<7xi32>
    %97 = stablehlo.add %23, %96 : tensor<7xi32>
    %98 = stablehlo.select %95, %97, %23 : tensor<7xi1>, tensor<7xi32>
    %99 = stablehlo.broadcast_in_dim %93, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %100 = stablehlo.broadcast_in_dim %98, dims = [0] : (tensor<7xi32>) -> tensor<7x1xi32>
    %101 = stablehlo.concatenate %99, %100, dim = 1 : (tensor<7x1xi32>, tensor<7x1xi32>) -> tensor<7x2xi32>
    %102 = "stablehlo.gather"(%arg0, %101) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0, 1], start_index_map = [0, 1], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1, 1>}> : (tensor<3x4xf64>, tensor<7x2xi32>) -> tensor<7xf64>
    %cst_29 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %103 = call @_where_3(%88, %102, %cst_29) : (tensor<7xi1>, tensor<7xf64>, tensor<f64>) -> tensor<7xf64>
    %104 = stablehlo.multiply %1, %18 : tensor<7xf64>
    %105 = stablehlo.multiply %104, %103 : tensor<7xf64>
    %106 = stablehlo.add %51, %69 : tensor<7xf64>
    %107 = stablehlo.add %106, %87 : tensor<7xf64>
    %108 = stablehlo.add %107, %105 : tensor<7xf64>
    return %108 : tensor<7xf64>
  }
  func.func private @_where_3(%arg0: tensor<7xi1>, %arg1: tensor<7xf64>, %arg2: tensor<f64>) -> tensor<7xf64> {
    %0 = stablehlo.broadcast_in_dim %arg2, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %1 = stablehlo.select %arg0, %arg1, %0 : tensor<7xi1>, tensor<7xf64>
    return %1 : tensor<7xf64>
  }
  func.func private @_resize(%arg0: tensor<3x4xf64>) -> tensor<5x7xf64> {
    %cst = stablehlo.constant dense<6.000000e-01> : tensor<f64>
    %cst_0 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %0 = stablehlo.maximum %cst, %cst_0 : tensor<f64>
    %1 = stablehlo.iota dim = 0 : tensor<5xf64>
    %cst_1 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_1, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %3 = stablehlo.add %1, %2 : tensor<5xf64>
    %cst_2 = stablehlo.constant dense<6.000000e-01> : tensor<f64>
    %4 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %5 = stablehlo.multiply %3, %4 : tensor<5xf64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst_3, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %7 = stablehlo.subtract %5, %6 : tensor<5xf64>
    %cst_4 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %8 = stablehlo.broadcast_in_dim %cst_4, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %9 = stablehlo.subtract %7, %8 : tensor<5xf64>
    %10 = stablehlo.iota dim = 0 : tensor<3xf64>
    %11 = stablehlo.broadcast_in_dim %9, dims = [1] : (tensor<5xf64>) -> tensor<1x5xf64>
    %12 = stablehlo.broadcast_in_dim %10, dims = [0] : (tensor<3xf64>) -> tensor<3x1xf64>
    %13 = stablehlo.broadcast_in_dim %11, dims = [0, 1] : (tensor<1x5xf64>) -> tensor<3x5xf64>
    %14 = stablehlo.broadcast_in_dim %12, dims = [0, 1] : (tensor<3x1xf64>) -> tensor<3x5xf64>
    %15 = stablehlo.subtract %13, %14 : tensor<3x5xf64>
    %16 = stablehlo.abs %15 : tensor<3x5xf64>
    %17 = stablehlo.convert %0 : tensor<f64>
    %18 = stablehlo.broadcast_in_dim %17, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %19 = stablehlo.divide %16, %18 : tensor<3x5xf64>
    %cst_5 = stablehlo.constant dense<1.500000e+00> : tensor<f64>
    %20 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %21 = stablehlo.multiply %20, %19 : tensor<3x5xf64>
    %cst_6 = stablehlo.constant dense<2.500000e+00> : tensor<f64>
    %22 = stablehlo.broadcast_in_dim %cst_6, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %23 = stablehlo.subtract %21, %22 : tensor<3x5xf64>
    %24 = stablehlo.multiply %23, %19 : tensor<3x5xf64>
    %25 = stablehlo.multiply %24, %19 : tensor<3x5xf64>
    %cst_7 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %26 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %27 = stablehlo.add %25, %26 : tensor<3x5xf64>
    %cst_8 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %28 = stablehlo.broadcast_in_dim %cst_8, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %29 = stablehlo.compare GE, %19, %28, FLOAT : (tensor<3x5xf64>, tensor<3x5xf64>) -> tensor<3x5xi1>
    %cst_9 = stablehlo.constant dense<-5.000000e-01> : tensor<f64>
    %30 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %31 = stablehlo.multiply %30, %19 : tensor<3x5xf64>
    %cst_10 = stablehlo.constant dense<2.500000e+00> : tensor<f64>
    %32 = stablehlo.broadcast_in_dim %cst_10, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %33 = stablehlo.add %31, %32 : tensor<3x5xf64>
    %34 = stablehlo.multiply %33, %19 : tensor<3x5xf64>
    %cst_11 = stablehlo.constant dense<4.000000e+00> : tensor<f64>
    %35 = stablehlo.broadcast_in_dim %cst_11, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %36 = stablehlo.subtract %34, %35 : tensor<3x5xf64>
    %37 = stablehlo.multiply %36, %19 : tensor<3x5xf64>
    %cst_12 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %38 = stablehlo.broadcast_in_dim %cst_12, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %39 = stablehlo.add %37, %38 : tensor<3x5xf64>
    %40 = call @_where_4(%29, %39, %27) : (tensor<3x5xi1>, tensor<3x5xf64>, tensor<3x5xf64>) -> tensor<3x5xf64>
    %cst_13 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %41 = stablehlo.broadcast_in_dim %cst_13, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %42 = stablehlo.compare GE, %19, %41, FLOAT : (tensor<3x5xf64>, tensor<3x5xf64>) -> tensor<3x5xi1>
    %cst_14 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %43 = call @_where_5(%42, %cst_14, %40) : (tensor<3x5xi1>, tensor<f64>, tensor<3x5xf64>) -> tensor<3x5xf64>
    %cst_15 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %44 = stablehlo.reduce(%43 init: %cst_15) applies stablehlo.add across dimensions = [0] : (tensor<3x5xf64>, tensor<f64>) -> tensor<5xf64>
    %45 = stablehlo.broadcast_in_dim %44, dims = [1] : (tensor<5xf64>) -> tensor<1x5xf64>
    %46 = stablehlo.abs %45 : tensor<1x5xf64>
    %cst_16 = stablehlo.constant dense<1.1920928955078125E-4> : tensor<f64>
    %47 = stablehlo.broadcast_in_dim %cst_16, dims = [] : (tensor<f64>) -> tensor<1x5xf64>
    %48 = stablehlo.compare GT, %46, %47, FLOAT : (tensor<1x5xf64>, tensor<1x5xf64>) -> tensor<1x5xi1>
    %cst_17 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %49 = stablehlo.broadcast_in_dim %cst_17, dims = [] : (tensor<f64>) -> tensor<1x5xf64>
    %50 = stablehlo.compare NE, %45, %49, FLOAT : (tensor<1x5xf64>, tensor<1x5xf64>) -> tensor<1x5xi1>
    %c = stablehlo.constant dense<1> : tensor<i64>
    %51 = call @_where_6(%50, %45, %c) : (tensor<1x5xi1>, tensor<1x5xf64>, tensor<i64>) -> tensor<1x5xf64>
    %52 = stablehlo.broadcast_in_dim %51, dims = [0, 1] : (tensor<1x5xf64>) -> tensor<3x5xf64>
    %53 = stablehlo.divide %43, %52 : tensor<3x5xf64>
    %c_18 = stablehlo.constant dense<0> : tensor<i64>
    %54 = call @_where_7(%48, %53, %c_18) : (tensor<1x5xi1>, tensor<3x5xf64>, tensor<i64>) -> tensor<3x5xf64>
    %cst_19 = stablehlo.constant dense<-5.000000e-01> : tensor<f64>
    %55 = stablehlo.broadcast_in_dim %cst_19, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %56 = stablehlo.compare GE, %9, %55, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %cst_20 = stablehlo.constant dense<2.500000e+00> : tensor<f64>
    %57 = stablehlo.broadcast_in_dim %cst_20, dims = [] : (tensor<f64>) -> tensor<5xf64>
    %58 = stablehlo.compare LE, %9, %57, FLOAT : (tensor<5xf64>, tensor<5xf64>) -> tensor<5xi1>
    %59 = stablehlo.and %56, %58 : tensor<5xi1>
    %60 = stablehlo.broadcast_in_dim %59, dims = [1] : (tensor<5xi1>) -> tensor<1x5xi1>
    %c_21 = stablehlo.constant dense<0> : tensor<i64>
    %61 = call @_where_7(%60, %54, %c_21) : (tensor<1x5xi1>, tensor<3x5xf64>, tensor<i64>) -> tensor<3x5xf64>
    %cst_22 = stablehlo.constant dense<0.5714285714285714> : tensor<f64>
    %cst_23 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %62 = stablehlo.maximum %cst_22, %cst_23 : tensor<f64>
    %63 = stablehlo.iota dim = 0 : tensor<7xf64>
    %cst_24 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %64 = stablehlo.broadcast_in_dim %cst_24, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %65 = stablehlo.add %63, %64 : tensor<7xf64>
    %cst_25 = stablehlo.constant dense<0.5714285714285714> : tensor<f64>
    %66 = stablehlo.broadcast_in_dim %cst_25, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %67 = stablehlo.multiply %65, %66 : tensor<7xf64>
    %cst_26 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %68 = stablehlo.broadcast_in_dim %cst_26, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %69 = stablehlo.subtract %67, %68 : tensor<7xf64>
    %cst_27 = stablehlo.constant dense<5.000000e-01> : tensor<f64>
    %70 = stablehlo.broadcast_in_dim %cst_27, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %71 = stablehlo.subtract %69, %70 : tensor<7xf64>
    %72 = stablehlo.iota dim = 0 : tensor<4xf64>
    %73 = stablehlo.broadcast_in_dim %71, dims = [1] : (tensor<7xf64>) -> tensor<1x7xf64>
    %74 = stablehlo.broadcast_in_dim %72, dims = [0] : (tensor<4xf64>) -> tensor<4x1xf64>
    %75 = stablehlo.broadcast_in_dim %73, dims = [0, 1] : (tensor<1x7xf64>) -> tensor<4x7xf64>
    %76 = stablehlo.broadcast_in_dim %74, dims = [0, 1] : (tensor<4x1xf64>) -> tensor<4x7xf64>
    %77 = stablehlo.subtract %75, %76 : tensor<4x7xf64>
    %78 = stablehlo.abs %77 : tensor<4x7xf64>
    %79 = stablehlo.convert %62 : tensor<f64>
    %80 = stablehlo.broadcast_in_dim %79, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %81 = stablehlo.divide %78, %80 : tensor<4x7xf64>
    %cst_28 = stablehlo.constant dense<1.500000e+00> : tensor<f64>
    %82 = stablehlo.broadcast_in_dim %cst_28, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %83 = stablehlo.multiply %82, %81 : tensor<4x7xf64>
    %cst_29 = stablehlo.constant dense<2.500000e+00> : tensor<f64>
    %84 = stablehlo.broadcast_in_dim %cst_29, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %85 = stablehlo.subtract %83, %84 : tensor<4x7xf64>
    %86 = stablehlo.multiply %85, %81 : tensor<4x7xf64>
    %87 = stablehlo.multiply %86, %81 : tensor<4x7xf64>
    %cst_30 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %88 = stablehlo.broadcast_in_dim %cst_30, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %89 = stablehlo.add %87, %88 : tensor<4x7xf64>
    %cst_31 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
    %90 = stablehlo.broadcast_in_dim %cst_31, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %91 = stablehlo.compare GE, %81, %90, FLOAT : (tensor<4x7xf64>, tensor<4x7xf64>) -> tensor<4x7xi1>
    %cst_32 = stablehlo.constant dense<-5.000000e-01> : tensor<f64>
    %92 = stablehlo.broadcast_in_dim %cst_32, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %93 = stablehlo.multiply %92, %81 : tensor<4x7xf64>
    %cst_33 = stablehlo.constant dense<2.500000e+00> : tensor<f64>
    %94 = stablehlo.broadcast_in_dim %cst_33, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %95 = stablehlo.add %93, %94 : tensor<4x7xf64>
    %96 = stablehlo.multiply %95, %81 : tensor<4x7xf64>
    %cst_34 = stablehlo.constant dense<4.000000e+00> : tensor<f64>
    %97 = stablehlo.broadcast_in_dim %cst_34, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %98 = stablehlo.subtract %96, %97 : tensor<4x7xf64>
    %99 = stablehlo.multiply %98, %81 : tensor<4x7xf64>
    %cst_35 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %100 = stablehlo.broadcast_in_dim %cst_35, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %101 = stablehlo.add %99, %100 : tensor<4x7xf64>
    %102 = call @_where_8(%91, %101, %89) : (tensor<4x7xi1>, tensor<4x7xf64>, tensor<4x7xf64>) -> tensor<4x7xf64>
    %cst_36 = stablehlo.constant dense<2.000000e+00> : tensor<f64>
    %103 = stablehlo.broadcast_in_dim %cst_36, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %104 = stablehlo.compare GE, %81, %103, FLOAT : (tensor<4x7xf64>, tensor<4x7xf64>) -> tensor<4x7xi1>
    %cst_37 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %105 = call @_where_9(%104, %cst_37, %102) : (tensor<4x7xi1>, tensor<f64>, tensor<4x7xf64>) -> tensor<4x7xf64>
    %cst_38 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %106 = stablehlo.reduce(%105 init: %cst_38) applies stablehlo.add across dimensions = [0] : (tensor<4x7xf64>, tensor<f64>) -> tensor<7xf64>
    %107 = stablehlo.broadcast_in_dim %106, dims = [1] : (tensor<7xf64>) -> tensor<1x7xf64>
    %108 = stablehlo.abs %107 : tensor<1x7xf64>
    %cst_39 = stablehlo.constant dense<1.1920928955078125E-4> : tensor<f64>
    %109 = stablehlo.broadcast_in_dim %cst_39, dims = [] : (tensor<f64>) -> tensor<1x7xf64>
    %110 = stablehlo.compare GT, %108, %109, FLOAT : (tensor<1x7xf64>, tensor<1x7xf64>) -> tensor<1x7xi1>
    %cst_40 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %111 = stablehlo.broadcast_in_dim %cst_40, dims = [] : (tensor<f64>) -> tensor<1x7xf64>
    %112 = stablehlo.compare NE, %107, %111, FLOAT : (tensor<1x7xf64>, tensor<1x7xf64>) -> tensor<1x7xi1>
    %c_41 = stablehlo.constant dense<1> : tensor<i64>
    %113 = call @_where_10(%112, %107, %c_41) : (tensor<1x7xi1>, tensor<1x7xf64>, tensor<i64>) -> tensor<1x7xf64>
    %114 = stablehlo.broadcast_in_dim %113, dims = [0, 1] : (tensor<1x7xf64>) -> tensor<4x7xf64>
    %115 = stablehlo.divide %105, %114 : tensor<4x7xf64>
    %c_42 = stablehlo.constant dense<0> : tensor<i64>
    %116 = call @_where_11(%110, %115, %c_42) : (tensor<1x7xi1>, tensor<4x7xf64>, tensor<i64>) -> tensor<4x7xf64>
    %cst_43 = stablehlo.constant dense<-5.000000e-01> : tensor<f64>
    %117 = stablehlo.broadcast_in_dim %cst_43, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %118 = stablehlo.compare GE, %71, %117, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %cst_44 = stablehlo.constant dense<3.500000e+00> : tensor<f64>
    %119 = stablehlo.broadcast_in_dim %cst_44, dims = [] : (tensor<f64>) -> tensor<7xf64>
    %120 = stablehlo.compare LE, %71, %119, FLOAT : (tensor<7xf64>, tensor<7xf64>) -> tensor<7xi1>
    %121 = stablehlo.and %118, %120 : tensor<7xi1>
    %122 = stablehlo.broadcast_in_dim %121, dims = [1] : (tensor<7xi1>) -> tensor<1x7xi1>
    %c_45 = stablehlo.constant dense<0> : tensor<i64>
    %123 = call @_where_11(%122, %116, %c_45) : (tensor<1x7xi1>, tensor<4x7xf64>, tensor<i64>) -> tensor<4x7xf64>
    %124 = stablehlo.dot_general %123, %arg0, contracting_dims = [0] x [1], precision = [HIGHEST, HIGHEST] : (tensor<4x7xf64>, tensor<3x4xf64>) -> tensor<7x3xf64>
    %125 = stablehlo.dot_general %61, %124, contracting_dims = [0] x [1], precision = [HIGHEST, HIGHEST] : (tensor<3x5xf64>, tensor<7x3xf64>) -> tensor<5x7xf64>
    return %125 : tensor<5x7xf64>
  }
  func.func private @_where_4(%arg0: tensor<3x5xi1>, %arg1: tensor<3x5xf64>, %arg2: tensor<3x5xf64>) -> tensor<3x5xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<3x5xi1>, tensor<3x5xf64>
    return %0 : tensor<3x5xf64>
  }
  func.func private @_where_5(%arg0: tensor<3x5xi1>, %arg1: tensor<f64>, %arg2: tensor<3x5xf64>) -> tensor<3x5xf64> {
    %0 = stablehlo.convert %arg1 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %2 = stablehlo.select %arg0, %1, %arg2 : tensor<3x5xi1>, tensor<3x5xf64>
    return %2 : tensor<3x5xf64>
  }
  func.func private @_where_6(%arg0: tensor<1x5xi1>, %arg1: tensor<1x5xf64>, %arg2: tensor<i64>) -> tensor<1x5xf64> {
    %0 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<1x5xf64>
    %2 = stablehlo.select %arg0, %arg1, %1 : tensor<1x5xi1>, tensor<1x5xf64>
    return %2 : tensor<1x5xf64>
  }
  func.func private @_where_7(%arg0: tensor<1x5xi1>, %arg1: tensor<3x5xf64>, %arg2: tensor<i64>) -> tensor<3x5xf64> {
    %0 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %arg0, dims = [0, 1] : (tensor<1x5xi1>) -> tensor<3x5xi1>
    %2 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<3x5xf64>
    %3 = stablehlo.select %1, %arg1, %2 : tensor<3x5xi1>, tensor<3x5xf64>
    return %3 : tensor<3x5xf64>
  }
  func.func private @_where_8(%arg0: tensor<4x7xi1>, %arg1: tensor<4x7xf64>, %arg2: tensor<4x7xf64>) -> tensor<4x7xf64> {
    %0 = stablehlo.select %arg0, %arg1, %arg2 : tensor<4x7xi1>, tensor<4x7xf64>
    return %0 : tensor<4x7xf64>
  }
  func.func private @_where_9(%arg0: tensor<4x7xi1>, %arg1: tensor<f64>, %arg2: tensor<4x7xf64>) -> tensor<4x7xf64> {
    %0 = stablehlo.convert %arg1 : tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %2 = stablehlo.select %arg0, %1, %arg2 : tensor<4x7xi1>, tensor<4x7xf64>
    return %2 : tensor<4x7xf64>
  }
  func.func private @_where_10(%arg0: tensor<1x7xi1>, %arg1: tensor<1x7xf64>, %arg2: tensor<i64>) -> tensor<1x7xf64> {
    %0 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<1x7xf64>
    %2 = stablehlo.select %arg0, %arg1, %1 : tensor<1x7xi1>, tensor<1x7xf64>
    return %2 : tensor<1x7xf64>
  }
  func.func private @_where_11(%arg0: tensor<1x7xi1>, %arg1: tensor<4x7xf64>, %arg2: tensor<i64>) -> tensor<4x7xf64> {
    %0 = stablehlo.convert %arg2 : (tensor<i64>) -> tensor<f64>
    %1 = stablehlo.broadcast_in_dim %arg0, dims = [0, 1] : (tensor<1x7xi1>) -> tensor<4x7xi1>
    %2 = stablehlo.broadcast_in_dim %0, dims = [] : (tensor<f64>) -> tensor<4x7xf64>
    %3 = stablehlo.select %1, %arg1, %2 : tensor<4x7xi1>, tensor<4x7xf64>
    return %3 : tensor<4x7xf64>
  }
}
