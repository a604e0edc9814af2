package dev.jhlo.internal.fusion.tile;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.jhlo_access;
import dev.jhlo.bindings.jhlo_chain;
import dev.jhlo.bindings.jhlo_digit;
import dev.jhlo.bindings.jhlo_fusion;
import dev.jhlo.bindings.jhlo_link;
import dev.jhlo.bindings.jhlo_port;
import dev.jhlo.bindings.jhlo_scalar;
import dev.jhlo.bindings.jhlo_start;
import dev.jhlo.bindings.jhlo_tile_instruction;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.index.IndexMap.Digit;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileAccess;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileOp;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.machine.Machine;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a tile program as a {@code jhlo_fusion}. */
final class DescriptorWriter {
  private final TileProgram program;
  private final SegmentAllocator memory;
  private final long registerBytes;

  DescriptorWriter(TileProgram program, SegmentAllocator memory) {
    this.program = program;
    this.memory = memory;
    long bytes =
        program.tiling.tileRows()
            * (program.tiling.tileColumns() + program.space.gap)
            * program.registers.elementBytes();
    this.registerBytes = Math.ceilDiv(bytes, Machine.CACHE_LINE_BYTES) * Machine.CACHE_LINE_BYTES;
  }

  long workspaceBytes() {
    long tiles = program.registers.count();
    long places = 0;
    for (TileInstruction step : program.steps) {
      places = Math.max(places, step.chain == null ? 0 : step.chain.placeCount);
    }
    return (program.scalars.size() + tiles) * Kernels.JHLO_REGISTER_STATE_BYTES()
        + tiles * registerBytes
        + places * Chaining.blockBytes(program.isa);
  }

  MemorySegment write() {
    List<TileInstruction> scalars = program.scalars;
    MemorySegment scalarArray = jhlo_scalar.allocateArray(scalars.size(), memory);
    for (int i = 0; i < scalars.size(); i++) {
      MemorySegment scalar = jhlo_scalar.asSlice(scalarArray, i);
      Constant immediate = scalars.get(i).immediate;
      if (immediate != null) {
        jhlo_scalar.immediate(scalar).copyFrom(immediate.data());
      }
      jhlo_scalar.source(scalar, access(scalars.get(i).source));
    }
    var instructions = new ArrayList<TileInstruction>();
    for (TileInstruction instruction : program.steps) {
      if (instruction.kind != TileOp.SECOND) {
        instructions.add(instruction);
      }
    }
    MemorySegment instructionArray =
        jhlo_tile_instruction.allocateArray(instructions.size(), memory);
    for (int i = 0; i < instructions.size(); i++) {
      write(instructions.get(i), jhlo_tile_instruction.asSlice(instructionArray, i));
    }

    MemorySegment fusion = jhlo_fusion.allocate(memory);
    Tiling tiling = program.tiling;
    jhlo_fusion.rows(fusion, program.space.rows);
    jhlo_fusion.columns(fusion, program.space.columns);
    jhlo_fusion.tile_rows(fusion, tiling.tileRows());
    jhlo_fusion.tile_columns(fusion, tiling.tileColumns());
    jhlo_fusion.gap(fusion, program.space.gap);
    jhlo_fusion.piece_rows(fusion, tiling.pieceRows());
    jhlo_fusion.tasks(fusion, tiling.tasks());
    jhlo_fusion.instructions(fusion, instructionArray);
    jhlo_fusion.instruction_count(fusion, instructions.size());
    jhlo_fusion.scalars(fusion, scalarArray);
    jhlo_fusion.scalar_count(fusion, scalars.size());
    jhlo_fusion.register_count(fusion, program.registers.count());
    jhlo_fusion.register_bytes(fusion, registerBytes);
    if (!program.finish.isEmpty()) {
      program.finish.write(fusion, memory);
    }
    return fusion;
  }

  private void write(TileInstruction instruction, MemorySegment to) {
    boolean reduces = instruction.kind == TileOp.REDUCE || instruction.kind == TileOp.ACCUMULATE;
    boolean perRow = instruction.level == TileInstruction.Level.ROW && !reduces;
    List<TileInstruction> operands = instruction.operands;
    int a = operands.isEmpty() ? 0 : operands.getFirst().register;
    jhlo_tile_instruction.op(to, code(instruction.kind));
    jhlo_tile_instruction.flags(
        to,
        (perRow ? Kernels.JHLO_TILE_PER_ROW() : 0)
            | (instruction.invariant ? Kernels.JHLO_TILE_INVARIANT() : 0));
    jhlo_tile_instruction.element_bytes(to, instruction.elementBytes);
    jhlo_tile_instruction.result(to, instruction.register);
    jhlo_tile_instruction.a(to, a);
    jhlo_tile_instruction.b(to, operands.size() > 1 ? operands.get(1).register : a);
    jhlo_tile_instruction.c(
        to,
        reduces || instruction.kind == TileOp.STORE
            ? instruction.spare
            : operands.size() > 2 ? operands.get(2).register : a);
    jhlo_tile_instruction.operand_mask(to, (1 << Math.min(operands.size(), 3)) - 1);
    jhlo_tile_instruction.channels(to, instruction.channels);
    jhlo_tile_instruction.rotations(to, instruction.rotations);
    if (instruction.chain != null) {
      jhlo_tile_instruction.function(to, chain(instruction.chain));
    } else if (instruction.loop != null) {
      jhlo_tile_instruction.function(to, program.isa.function(instruction.loop.name()));
    }
    jhlo_tile_instruction.source(to, access(instruction.source));
    jhlo_tile_instruction.target(to, access(instruction.target));
  }

  private MemorySegment chain(Chain chain) {
    MemorySegment links = jhlo_link.allocateArray(chain.links.size(), memory);
    for (int i = 0; i < chain.links.size(); i++) {
      Chain.Link link = chain.links.get(i);
      MemorySegment to = jhlo_link.asSlice(links, i);
      jhlo_link.function(to, program.isa.function(link.function()));
      jhlo_link.first(to, link.first());
      jhlo_link.second(to, link.second());
    }
    List<TileInstruction> values = Axes.concat(chain.inputs, chain.outputs);
    MemorySegment ports = jhlo_port.allocateArray(values.size(), memory);
    for (int i = 0; i < values.size(); i++) {
      TileInstruction value = values.get(i);
      MemorySegment to = jhlo_port.asSlice(ports, i);
      jhlo_port.number(to, value.register);
      jhlo_port.element_bytes(to, value.elementBytes);
      jhlo_port.scalar(to, Chain.isScalar(value) ? 1 : 0);
      jhlo_port.target(to, access(i < chain.inputs.size() ? null : value.target));
    }
    MemorySegment to = jhlo_chain.allocate(memory);
    jhlo_chain.links(to, links);
    jhlo_chain.ports(to, ports);
    jhlo_chain.input_count(to, chain.inputs.size());
    jhlo_chain.port_count(to, values.size());
    jhlo_chain.place_count(to, chain.placeCount);
    jhlo_chain.block_elements(to, chain.blockElements());
    return to;
  }

  private static int code(TileOp kind) {
    return switch (kind) {
      case APPLY -> Kernels.JHLO_TILE_APPLY();
      case CHAIN -> Kernels.JHLO_TILE_CHAIN();
      case LOAD -> Kernels.JHLO_TILE_LOAD();
      case STORE -> Kernels.JHLO_TILE_STORE();
      case MOVE -> Kernels.JHLO_TILE_MOVE();
      case MIX -> Kernels.JHLO_TILE_MIX();
      case SPREAD -> Kernels.JHLO_TILE_SPREAD();
      case REDUCE -> Kernels.JHLO_TILE_REDUCE();
      case ACCUMULATE -> Kernels.JHLO_TILE_ACCUMULATE();
      case SCALAR, SECOND -> throw new IllegalStateException(kind + " is not run");
    };
  }

  private MemorySegment access(@Nullable TileAccess access) {
    if (access == null) {
      return MemorySegment.NULL;
    }
    MemorySegment to = jhlo_access.allocate(memory);
    IndexMap map = access.map();
    int buffer = access.buffer();
    jhlo_access.buffer(
        to,
        buffer >= TileAccess.OUTPUT
            ? program.inputList.size() + buffer - TileAccess.OUTPUT
            : buffer);
    jhlo_access.element_bytes(to, access.elementBytes());
    jhlo_access.offset(to, map.offset);
    jhlo_access.padding_buffer(to, map.padding == null ? -1 : program.input(map.padding));
    IndexMap.Halves halves = program.space.split(map);
    jhlo_access.row_digits(to, digits(halves.outer()));
    jhlo_access.row_digit_count(to, Math.max(1, halves.outer().size()));
    jhlo_access.column_digits(to, digits(halves.inner()));
    jhlo_access.column_digit_count(to, Math.max(1, halves.inner().size()));
    boolean plain =
        buffer >= 0
            && halves.outer().size() <= 1
            && map.isEven()
            && (halves.inner().isEmpty()
                || (halves.inner().size() == 1 && halves.inner().getFirst().stride() == 1));
    jhlo_access.plain(to, plain ? 1 : 0);
    if (!map.starts.isEmpty()) {
      jhlo_access.starts(to, starts(map.starts));
      jhlo_access.start_count(to, map.starts.size());
    }
    return to;
  }

  private MemorySegment digits(List<Digit> outermostFirst) {
    List<Digit> digits =
        outermostFirst.isEmpty() ? List.of(new Digit(1, 0)) : outermostFirst.reversed();
    MemorySegment array = jhlo_digit.allocateArray(digits.size(), memory);
    for (int i = 0; i < digits.size(); i++) {
      MemorySegment to = jhlo_digit.asSlice(array, i);
      jhlo_digit.size(to, digits.get(i).size());
      jhlo_digit.stride(to, digits.get(i).stride());
      jhlo_digit.low(to, digits.get(i).low());
      jhlo_digit.high(to, digits.get(i).high());
      jhlo_digit.turn(to, digits.get(i).turn());
    }
    return array;
  }

  private MemorySegment starts(List<IndexMap.Start> starts) {
    MemorySegment array = jhlo_start.allocateArray(starts.size(), memory);
    for (int i = 0; i < starts.size(); i++) {
      MemorySegment to = jhlo_start.asSlice(array, i);
      jhlo_start.buffer(to, program.input(starts.get(i).index()));
      jhlo_start.limit(to, starts.get(i).limit());
      jhlo_start.stride(to, starts.get(i).stride());
    }
    return array;
  }
}
