package dev.jhlo.internal.bytecode.jvm;

import dev.jhlo.internal.plan.Run;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Defines a hidden class for a scalar program. It is unloaded with its last instance. */
public final class ClassGenerator {
  static final ClassDesc SELF = ClassDesc.of(ClassGenerator.class.getPackageName(), "Loop");

  /** The type of every method: the frame and the run. */
  static final MethodTypeDesc METHOD =
      MethodTypeDesc.of(
          ConstantDescs.CD_void, ConstantDescs.CD_long.arrayType(), describe(Run.class));

  private ClassGenerator() {}

  public static ClassDesc describe(Class<?> type) {
    return ClassDesc.of(type.getName());
  }

  public static GeneratedLoop generate(Layout layout) {
    try {
      Class<?> generated =
          MethodHandles.lookup().defineHiddenClass(bytes(layout), true).lookupClass();
      return (GeneratedLoop) generated.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the class of a loop cannot be defined", e);
    }
  }

  public static byte[] bytes(Layout layout) {
    return ClassFile.of().build(SELF, builder -> addMembers(builder, layout.methods()));
  }

  private static void addMembers(ClassBuilder builder, List<ScalarStep.Outlined> methods) {
    builder.withFlags(ClassFile.ACC_FINAL).withInterfaceSymbols(describe(GeneratedLoop.class));
    builder.withMethodBody(
        ConstantDescs.INIT_NAME,
        ConstantDescs.MTD_void,
        ClassFile.ACC_PUBLIC,
        code ->
            code.aload(0)
                .invokespecial(
                    ConstantDescs.CD_Object, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                .return_());
    builder.withMethodBody(
        "run",
        METHOD,
        ClassFile.ACC_PUBLIC,
        code ->
            code.aload(1).aload(2).invokestatic(SELF, methods.getLast().name(), METHOD).return_());
    for (ScalarStep.Outlined method : methods) {
      builder.withMethodBody(
          method.name(),
          METHOD,
          ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC,
          code -> new MethodEmitter(code).emitBody(method.blocks().getFirst()));
    }
  }
}
