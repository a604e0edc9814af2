func.func @main(%tag: tensor<i32>) -> tensor<i32> {
  %zero = stablehlo.constant dense<0> : tensor<i32>
  %last:2 = stablehlo.while(%count = %zero, %kept = %tag) : tensor<i32>, tensor<i32>
  cond {
    %ten = stablehlo.constant dense<10> : tensor<i32>
    %more = stablehlo.compare LT, %count, %ten : (tensor<i32>, tensor<i32>) -> tensor<i1>
    stablehlo.return %more : tensor<i1>
  } do {
    %one = stablehlo.constant dense<1> : tensor<i32>
    %five = stablehlo.constant dense<5> : tensor<i32>
    %later = stablehlo.add %count, %one : tensor<i32>
    %due = stablehlo.compare GT, %later, %five : (tensor<i32>, tensor<i32>) -> tensor<i1>
    "stablehlo.if"(%due) ({
      %start = stablehlo.after_all : !stablehlo.token
      %sent = "stablehlo.outfeed"(%later, %kept, %start) : (tensor<i32>, tensor<i32>, !stablehlo.token) -> !stablehlo.token
      stablehlo.return
    }, {
      stablehlo.return
    }) : (tensor<i1>) -> ()
    stablehlo.return %later, %kept : tensor<i32>, tensor<i32>
  }
  return %last#0 : tensor<i32>
}
