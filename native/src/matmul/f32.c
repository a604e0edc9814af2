#define NUMBER f32
#include "matmul/typed/inner.h"
#include "matmul/typed/lanewise.h"
#include "matmul/typed/strips.h"

EXPORT_PRODUCT(TYPED_NAME("product.outer"), outer);

strip_functions* const f32_strips = &strips;
