package dev.jhlo.internal.kernels.lapack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A complex matrix in double precision, for multiplying factors back together. */
final class Dense {
  final int rows;
  final int columns;
  final double[][] real;
  final double[][] imaginary;

  Dense(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    real = new double[rows][columns];
    imaginary = new double[rows][columns];
  }

  /** Entries from -1 to 1, which f32 holds exactly. */
  static Dense random(Random random, PrimitiveType type, int rows, int columns) {
    var matrix = new Dense(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.real[i][j] = random.nextFloat(-1, 1);
        matrix.imaginary[i][j] = type.isComplex() ? random.nextFloat(-1, 1) : 0;
      }
    }
    return matrix;
  }

  static Dense identity(int order) {
    return new Dense(order, order).withDiagonal(1);
  }

  /** The literal's elements as that many matrices. */
  static List<Dense> split(Literal literal, int count, int rows, int columns) {
    double[] values = literal.toDoubleArray();
    boolean complex = literal.shape().type().isComplex();
    var matrices = new ArrayList<Dense>();
    int at = 0;
    while (matrices.size() < count) {
      var matrix = new Dense(rows, columns);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          matrix.real[i][j] = values[at++];
          matrix.imaginary[i][j] = complex ? values[at++] : 0;
        }
      }
      matrices.add(matrix);
    }
    assertEquals(values.length, at);
    return matrices;
  }

  /** The matrices of a literal of rank 3, or the rows of one of rank 2. */
  static List<Dense> split(Literal literal) {
    Shape shape = literal.shape();
    int rows = shape.rank() == 3 ? (int) shape.dimension(1) : 1;
    return split(literal, (int) shape.dimension(0), rows, (int) shape.dimension(shape.rank() - 1));
  }

  static Literal join(PrimitiveType type, List<Dense> matrices) {
    Dense first = matrices.getFirst();
    Shape shape = Shape.of(type, matrices.size(), first.rows, first.columns);
    var values = new double[(int) shape.elementCount() * (type.isComplex() ? 2 : 1)];
    int at = 0;
    for (Dense matrix : matrices) {
      for (int i = 0; i < first.rows; i++) {
        for (int j = 0; j < first.columns; j++) {
          values[at++] = matrix.real[i][j];
          if (type.isComplex()) {
            values[at++] = matrix.imaginary[i][j];
          }
        }
      }
    }
    return Literal.of(shape, values);
  }

  Dense times(Dense other) {
    assertEquals(columns, other.rows);
    var product = new Dense(rows, other.columns);
    for (int i = 0; i < rows; i++) {
      double[] reals = product.real[i];
      double[] imaginaries = product.imaginary[i];
      for (int k = 0; k < columns; k++) {
        double a = real[i][k];
        double b = imaginary[i][k];
        double[] c = other.real[k];
        double[] d = other.imaginary[k];
        for (int j = 0; j < c.length; j++) {
          reals[j] += a * c[j] - b * d[j];
          imaginaries[j] += a * d[j] + b * c[j];
        }
      }
    }
    return product;
  }

  Dense transpose(boolean conjugate) {
    var result = new Dense(columns, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        result.real[j][i] = real[i][j];
        result.imaginary[j][i] = conjugate ? -imaginary[i][j] : imaginary[i][j];
      }
    }
    return result;
  }

  Dense adjoint() {
    return transpose(true);
  }

  /** The top left corner of that size, with {@code outside} in place of the other triangle. */
  Dense triangle(boolean lower, int height, int width, double outside) {
    var result = new Dense(height, width);
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        boolean kept = lower ? i >= j : i <= j;
        result.real[i][j] = kept ? real[i][j] : outside;
        result.imaginary[i][j] = kept ? imaginary[i][j] : outside;
      }
    }
    return result;
  }

  Dense triangle(boolean lower, double outside) {
    return triangle(lower, rows, columns, outside);
  }

  /** Sets the diagonal of this matrix. */
  Dense withDiagonal(double value) {
    for (int i = 0; i < Math.min(rows, columns); i++) {
      real[i][i] = value;
      imaginary[i][i] = 0;
    }
    return this;
  }

  /** Makes this matrix Hermitian from its lower triangle. */
  Dense hermitian() {
    for (int i = 0; i < rows; i++) {
      imaginary[i][i] = 0;
      for (int j = 0; j < i; j++) {
        real[j][i] = real[i][j];
        imaginary[j][i] = -imaginary[i][j];
      }
    }
    return this;
  }

  /** A matrix of that size with this row on its diagonal. */
  Dense asDiagonal(int height, int width) {
    var result = new Dense(height, width);
    for (int i = 0; i < columns; i++) {
      result.real[i][i] = real[0][i];
      result.imaginary[i][i] = imaginary[0][i];
    }
    return result;
  }

  void exchangeRows(int i, int j) {
    for (double[][] part : List.of(real, imaginary)) {
      double[] row = part[i];
      part[i] = part[j];
      part[j] = row;
    }
  }

  /** Asserts that the two differ by a backward-stable algorithm's error in that type. */
  void assertNear(Dense actual, PrimitiveType type) {
    assertEquals(List.of(rows, columns), List.of(actual.rows, actual.columns));
    double largest = 1;
    double error = 0;
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        largest = Math.max(largest, Math.abs(real[i][j]));
        error = Math.max(error, Math.abs(real[i][j] - actual.real[i][j]));
        error = Math.max(error, Math.abs(imaginary[i][j] - actual.imaginary[i][j]));
      }
    }
    double ulp = type.realType() == PrimitiveType.F32 ? Math.ulp(1f) : Math.ulp(1.0);
    double allowed = 8 * (rows + columns) * ulp * largest;
    assertTrue(error <= allowed, type + " " + rows + "x" + columns + " is off by " + error);
  }
}
