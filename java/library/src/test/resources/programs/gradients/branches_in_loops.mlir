module @jit__lambda attributes {mhlo.num_partitions = 1 : i32, mhlo.num_replicas = 1 : i32} {
  func.func public @main(%arg0: tensor<3xf64>, %arg1: tensor<12xf64>) -> (tensor<f64> {jax.result_info = "result"}) {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.broadcast_in_dim %cst, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %1:5 = stablehlo.while(%iterArg = %arg1, %iterArg_11 = %arg0, %iterArg_12 = %c, %iterArg_13 = %arg0, %iterArg_14 = %0) : tensor<12xf64>, tensor<3xf64>, tensor<i64>, tensor<3xf64>, tensor<12xf64>
    cond {
      %c_15 = stablehlo.constant dense<12> : tensor<i64>
      %40 = stablehlo.compare LT, %iterArg_12, %c_15, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
      stablehlo.return %40 : tensor<i1>
    } do {
      %40 = func.call @dynamic_index_in_dim(%iterArg, %iterArg_12) : (tensor<12xf64>, tensor<i64>) -> tensor<f64>
      %41:2 = func.call @closed_call(%iterArg_11, %iterArg_13, %40) : (tensor<3xf64>, tensor<3xf64>, tensor<f64>) -> (tensor<3xf64>, tensor<f64>)
      %42 = func.call @dynamic_update_index_in_dim(%iterArg_14, %41#1, %iterArg_12) : (tensor<12xf64>, tensor<f64>, tensor<i64>) -> tensor<12xf64>
      %c_15 = stablehlo.constant dense<1> : tensor<i64>
      %43 = stablehlo.add %iterArg_12, %c_15 : tensor<i64>
      stablehlo.return %iterArg, %iterArg_11, %43, %41#0, %42 : tensor<12xf64>, tensor<3xf64>, tensor<i64>, tensor<3xf64>, tensor<12xf64>
    }
    %cst_0 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %2 = stablehlo.broadcast_in_dim %cst_0, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %c_1 = stablehlo.constant dense<0> : tensor<i64>
    %3:5 = stablehlo.while(%iterArg = %arg1, %iterArg_11 = %arg0, %iterArg_12 = %c_1, %iterArg_13 = %arg0, %iterArg_14 = %2) : tensor<12xf64>, tensor<3xf64>, tensor<i64>, tensor<3xf64>, tensor<12xf64>
    cond {
      %c_15 = stablehlo.constant dense<12> : tensor<i64>
      %40 = stablehlo.compare LT, %iterArg_12, %c_15, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
      stablehlo.return %40 : tensor<i1>
    } do {
      %c_15 = stablehlo.constant dense<12> : tensor<i64>
      %40 = stablehlo.subtract %c_15, %iterArg_12 : tensor<i64>
      %c_16 = stablehlo.constant dense<1> : tensor<i64>
      %41 = stablehlo.subtract %40, %c_16 : tensor<i64>
      %42 = func.call @dynamic_index_in_dim(%iterArg, %41) : (tensor<12xf64>, tensor<i64>) -> tensor<f64>
      %43:2 = func.call @closed_call(%iterArg_11, %iterArg_13, %42) : (tensor<3xf64>, tensor<3xf64>, tensor<f64>) -> (tensor<3xf64>, tensor<f64>)
      %44 = func.call @dynamic_update_index_in_dim(%iterArg_14, %43#1, %41) : (tensor<12xf64>, tensor<f64>, tensor<i64>) -> tensor<12xf64>
      %c_17 = stablehlo.constant dense<1> : tensor<i64>
      %45 = stablehlo.add %iterArg_12, %c_17 : tensor<i64>
      stablehlo.return %iterArg, %iterArg_11, %45, %43#0, %44 : tensor<12xf64>, tensor<3xf64>, tensor<i64>, tensor<3xf64>, tensor<12xf64>
    }
    %4 = stablehlo.iota dim = 0 : tensor<3xi64>
    %5 = stablehlo.convert %4 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_2 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %6 = stablehlo.broadcast_in_dim %cst_2, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %7 = stablehlo.add %5, %6 : tensor<3xf64>
    %8 = stablehlo.cosine %7 : tensor<3xf64>
    %9 = stablehlo.convert %8 : tensor<3xf64>
    %10 = stablehlo.multiply %1#3, %9 : tensor<3xf64>
    %cst_3 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %11 = stablehlo.reduce(%10 init: %cst_3) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %cst_4 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %12 = stablehlo.add %cst_4, %11 : tensor<f64>
    %13 = stablehlo.iota dim = 0 : tensor<12xi64>
    %14 = stablehlo.convert %13 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_5 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %15 = stablehlo.broadcast_in_dim %cst_5, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %16 = stablehlo.add %14, %15 : tensor<12xf64>
    %17 = stablehlo.cosine %16 : tensor<12xf64>
    %18 = stablehlo.convert %17 : tensor<12xf64>
    %19 = stablehlo.multiply %1#4, %18 : tensor<12xf64>
    %cst_6 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %20 = stablehlo.reduce(%19 init: %cst_6) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %21 = stablehlo.add %12, %20 : tensor<f64>
    %22 = stablehlo.iota dim = 0 : tensor<3xi64>
    %23 = stablehlo.convert %22 : (tensor<3xi64>) -> tensor<3xf64>
    %cst_7 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %24 = stablehlo.broadcast_in_dim %cst_7, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %25 = stablehlo.add %23, %24 : tensor<3xf64>
    %26 = stablehlo.cosine %25 : tensor<3xf64>
    %27 = stablehlo.convert %26 : tensor<3xf64>
    %28 = stablehlo.multiply %3#3, %27 : tensor<3xf64>
    %cst_8 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %29 = stablehlo.reduce(%28 init: %cst_8) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
    %30 = stablehlo.add %21, %29 : tensor<f64>
    %31 = stablehlo.iota dim = 0 : tensor<12xi64>
    %32 = stablehlo.convert %31 : (tensor<12xi64>) -> tensor<12xf64>
    %cst_9 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %33 = stablehlo.broadcast_in_dim %cst_9, dims = [] : (tensor<f64>) -> tensor<12xf64>
    %34 = stablehlo.add %32, %33 : tensor<12xf64>
    %35 = stablehlo.cosine %34 : tensor<12xf64>
    %36 = stablehlo.convert %35 : tensor<12xf64>
    %37 = stablehlo.multiply %3#4, %36 : tensor<12xf64>
    %cst_10 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %38 = stablehlo.reduce(%37 init: %cst_10) applies stablehlo.add across dimensions = [0] : (tensor<12xf64>, tensor<f64>) -> tensor<f64>
    %39 = stablehlo.add %30, %38 : tensor<f64>
    return %39 : tensor<f64>
  }
  func.func private @dynamic_index_in_dim(%arg0: tensor<12xf64>, %arg1: tensor<i64>) -> tensor<f64> {
    %0 = stablehlo.dynamic_slice %arg0, %arg1, sizes = [1] : (tensor<12xf64>, tensor<i64>) -> tensor<1xf64>
    %1 = stablehlo.reshape %0 : (tensor<1xf64>) -> tensor<f64>
    return %1 : tensor<f64>
  }
  func.func private @closed_call(%arg0: tensor<3xf64>, %arg1: tensor<3xf64>, %arg2: tensor<f64>) -> (tensor<3xf64>, tensor<f64>) {
    %cst = stablehlo.constant dense<0.000000e+00> : tensor<f64>
    %0 = stablehlo.compare GT, %arg2, %cst, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
    %1 = stablehlo.convert %0 : (tensor<i1>) -> tensor<i32>
    %2 = "stablehlo.case"(%1) ({
      %7 = stablehlo.sine %arg1 : tensor<3xf64>
      %8 = stablehlo.multiply %7, %arg0 : tensor<3xf64>
      stablehlo.return %8 : tensor<3xf64>
    }, {
      %c_1 = stablehlo.constant dense<0> : tensor<i64>
      %c_2 = stablehlo.constant dense<0> : tensor<i64>
      %7:4 = stablehlo.while(%iterArg = %arg2, %iterArg_3 = %c_2, %iterArg_4 = %c_1, %iterArg_5 = %arg1) : tensor<f64>, tensor<i64>, tensor<i64>, tensor<3xf64>
      cond {
        %c_6 = stablehlo.constant dense<3> : tensor<i64>
        %8 = stablehlo.compare LT, %iterArg_3, %c_6, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
        stablehlo.return %8 : tensor<i1>
      } do {
        %8:2 = func.call @closed_call_0(%iterArg, %iterArg_4, %iterArg_5) : (tensor<f64>, tensor<i64>, tensor<3xf64>) -> (tensor<i64>, tensor<3xf64>)
        %c_6 = stablehlo.constant dense<1> : tensor<i64>
        %9 = stablehlo.add %iterArg_3, %c_6 : tensor<i64>
        stablehlo.return %iterArg, %9, %8#0, %8#1 : tensor<f64>, tensor<i64>, tensor<i64>, tensor<3xf64>
      }
      stablehlo.return %7#3 : tensor<3xf64>
    }) : (tensor<i32>) -> tensor<3xf64>
    %3 = call @argmax(%2) : (tensor<3xf64>) -> tensor<i64>
    %4 = stablehlo.convert %3 : (tensor<i64>) -> tensor<i32>
    %c = stablehlo.constant dense<0> : tensor<i32>
    %c_0 = stablehlo.constant dense<2> : tensor<i32>
    %5 = stablehlo.clamp %c, %4, %c_0 : tensor<i32>
    %6 = "stablehlo.case"(%5) ({
      %cst_1 = stablehlo.constant dense<0.000000e+00> : tensor<f64>
      %7 = stablehlo.reduce(%2 init: %cst_1) applies stablehlo.add across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
      stablehlo.return %7 : tensor<f64>
    }, {
      %cst_1 = stablehlo.constant dense<1.000000e+00> : tensor<f64>
      %7 = stablehlo.reduce(%2 init: %cst_1) applies stablehlo.multiply across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
      stablehlo.return %7 : tensor<f64>
    }, {
      %cst_1 = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
      %7 = stablehlo.reduce(%2 init: %cst_1) applies stablehlo.maximum across dimensions = [0] : (tensor<3xf64>, tensor<f64>) -> tensor<f64>
      stablehlo.return %7 : tensor<f64>
    }) : (tensor<i32>) -> tensor<f64>
    return %2, %6 : tensor<3xf64>, tensor<f64>
  }
  func.func private @closed_call_0(%arg0: tensor<f64>, %arg1: tensor<i64>, %arg2: tensor<3xf64>) -> (tensor<i64>, tensor<3xf64>) {
    %c = stablehlo.constant dense<1> : tensor<i64>
    %0 = stablehlo.add %arg1, %c : tensor<i64>
    %1 = stablehlo.broadcast_in_dim %arg0, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %2 = stablehlo.multiply %arg2, %1 : tensor<3xf64>
    %3 = stablehlo.convert %arg1 : (tensor<i64>) -> tensor<f64>
    %4 = stablehlo.broadcast_in_dim %3, dims = [] : (tensor<f64>) -> tensor<3xf64>
    %5 = stablehlo.add %2, %4 : tensor<3xf64>
    %6 = stablehlo.tanh %5 : tensor<3xf64>
    return %0, %6 : tensor<i64>, tensor<3xf64>
  }
  func.func private @argmax(%arg0: tensor<3xf64>) -> tensor<i64> {
    %0 = stablehlo.iota dim = 0 : tensor<3xi64>
    %cst = stablehlo.constant dense<0xFFF0000000000000> : tensor<f64>
    %c = stablehlo.constant dense<0> : tensor<i64>
    %1:2 = stablehlo.reduce(%arg0 init: %cst), (%0 init: %c) across dimensions = [0] : (tensor<3xf64>, tensor<3xi64>, tensor<f64>, tensor<i64>) -> (tensor<f64>, tensor<i64>)
     reducer(%arg1: tensor<f64>, %arg3: tensor<f64>) (%arg2: tensor<i64>, %arg4: tensor<i64>)  {
      %2 = stablehlo.compare GT, %arg1, %arg3, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %3 = stablehlo.compare NE, %arg1, %arg1, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %4 = stablehlo.or %2, %3 : tensor<i1>
      %5 = stablehlo.compare EQ, %arg1, %arg3, FLOAT : (tensor<f64>, tensor<f64>) -> tensor<i1>
      %6 = stablehlo.compare LT, %arg2, %arg4, SIGNED : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %7 = stablehlo.and %5, %6 : tensor<i1>
      %8 = stablehlo.or %4, %7 : tensor<i1>
      %9 = stablehlo.select %4, %arg1, %arg3 : tensor<i1>, tensor<f64>
      %10 = stablehlo.select %8, %arg2, %arg4 : tensor<i1>, tensor<i64>
      stablehlo.return %9, %10 : tensor<f64>, tensor<i64>
    }
    return %1#1 : tensor<i64>
  }
  func.func private @dynamic_update_index_in_dim(%arg0: tensor<12xf64>, %arg1: tensor<f64>, %arg2: tensor<i64>) -> tensor<12xf64> {
    %0 = stablehlo.broadcast_in_dim %arg1, dims = [] : (tensor<f64>) -> tensor<1xf64>
    %1 = stablehlo.dynamic_update_slice %arg0, %0, %arg2 : (tensor<12xf64>, tensor<1xf64>, tensor<i64>) -> tensor<12xf64>
    return %1 : tensor<12xf64>
  }
}
