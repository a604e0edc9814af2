// Operations and forms that JAX does not write for a CPU.
!vector = tensor<4xi32>
#steps = dense<[1, 2, 3, 4]> : tensor<4xi32>

func.func @main(%x: !vector loc("x"), %k: tensor<i32> loc(#k)) -> (tensor<i32>, !vector, !vector, !vector, !vector, tensor<i64>, !vector, tensor<2x4xi32>, tensor<4x1xi32>, !vector) {
  %zero = stablehlo.constant dense<0> : tensor<i32>
  %steps = stablehlo.constant #steps
  %capped = stablehlo.reduce(%x init: %zero) across dimensions = [0] : (!vector, tensor<i32>) -> tensor<i32>
   reducer(%a: tensor<i32>, %b: tensor<i32>) {
    %sum = stablehlo.add %a, %b : tensor<i32>
    %least = stablehlo.minimum %sum, %k : tensor<i32>
    stablehlo.return %least : tensor<i32>
  }
  %scaled = "stablehlo.map"(%x) ({
  ^bb0(%a: tensor<i32>):
    %product = stablehlo.multiply %a, %k : tensor<i32>
    stablehlo.return %product : tensor<i32>
  }) {dimensions = array<i64: 0>} : (!vector) -> !vector
  %sorted = "stablehlo.sort"(%x) ({
  ^bb0(%a: tensor<i32>, %b: tensor<i32>):
    %left = stablehlo.remainder %a, %k : tensor<i32>
    %right = stablehlo.remainder %b, %k : tensor<i32>
    %before = stablehlo.compare LT, %left, %right : (tensor<i32>, tensor<i32>) -> tensor<i1>
    stablehlo.return %before : tensor<i1>
  }) : (!vector) -> !vector
  %places = stablehlo.constant dense<[2, 0]> : tensor<2xi32>
  %ones = stablehlo.constant dense<1> : tensor<2xi32>
  %scattered = "stablehlo.scatter"(%x, %places, %ones) ({
  ^bb0(%a: tensor<i32>, %b: tensor<i32>):
    %sum = stablehlo.add %k, %b : tensor<i32>
    stablehlo.return %sum : tensor<i32>
  }) {scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0], index_vector_dim = 1>} : (!vector, tensor<2xi32>, tensor<2xi32>) -> !vector
  %loop:2 = stablehlo.while(%i = %zero, %total = %x) : tensor<i32>, !vector
   cond {
    %more = stablehlo.compare LT, %i, %k : (tensor<i32>, tensor<i32>) -> tensor<i1>
    stablehlo.return %more : tensor<i1>
  } do {
    %first = stablehlo.compare EQ, %i, %zero : (tensor<i32>, tensor<i32>) -> tensor<i1>
    %term = "stablehlo.if"(%first) ({
      stablehlo.return %x : !vector
    }, {
      stablehlo.return %steps : !vector
    }) : (tensor<i1>) -> !vector
    %one = stablehlo.constant dense<1> : tensor<i32>
    %next = stablehlo.add %i, %one : tensor<i32>
    %sum = stablehlo.add %total, %term : !vector
    stablehlo.return %next, %sum : tensor<i32>, !vector
  }
  %large = stablehlo.constant dense<"0xFFFFFF7F"> : tensor<3xi32>
  %wide = "stablehlo.reduce"(%large, %zero) ({
  ^bb0(%a: tensor<i64>, %b: tensor<i64>):
    %sum = stablehlo.add %a, %b : tensor<i64>
    stablehlo.return %sum : tensor<i64>
  }) {dimensions = dense<0> : tensor<1xi64>} : (tensor<3xi32>, tensor<i32>) -> tensor<i64>
  %scan:2 = chlo.scan(%x) inits(%zero) dimension=0 attributes {is_reverse = true} {
  ^bb0(%item: tensor<i32>, %carry: tensor<i32>):
    %sum = stablehlo.add %item, %carry : tensor<i32>
    %less = stablehlo.subtract %sum, %k : tensor<i32>
    stablehlo.return %less, %sum : tensor<i32>, tensor<i32>
  } : (!vector, tensor<i32>) -> (!vector, tensor<i32>)
  %column = stablehlo.reshape %places : (tensor<2xi32>) -> tensor<2x1xi32>
  %outer = chlo.broadcast_multiply %column, %x : (tensor<2x1xi32>, !vector) -> tensor<2x4xi32>
  %rows = stablehlo.reshape %x : (!vector) -> tensor<4x1xi32>
  %experts = stablehlo.constant dense<[[[10]], [[100]]]> : tensor<2x1x1xi32>
  %groups = stablehlo.constant dense<[1, 2]> : tensor<2xi32>
  %ragged = "chlo.ragged_dot"(%rows, %experts, %groups) {ragged_dot_dimension_numbers = #chlo.ragged_dot<lhs_contracting_dimensions = [1], rhs_contracting_dimensions = [1], lhs_ragged_dimensions = [0], rhs_group_dimensions = [0]>} : (tensor<4x1xi32>, tensor<2x1x1xi32>, tensor<2xi32>) -> tensor<4x1xi32>
  %manual = sdy.manual_computation(%x) in_shardings=[<@mesh, [{"x"}]>] out_shardings=[<@mesh, [{"x"}]>] manual_axes={"x"} (%local: !vector) {
    %negated = stablehlo.negate %local : !vector
    sdy.return %negated : !vector
  } : (!vector) -> !vector
  return %capped, %scaled, %sorted, %scattered, %loop#1, %wide, %scan#0, %outer, %ragged, %manual : tensor<i32>, !vector, !vector, !vector, !vector, tensor<i64>, !vector, tensor<2x4xi32>, tensor<4x1xi32>, !vector
}
#k = loc("gr\C3\B6\C3\9Fe")
