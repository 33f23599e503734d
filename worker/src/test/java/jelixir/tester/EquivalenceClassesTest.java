package jelixir.tester;

import static org.junit.Assert.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import jelixir.runtime.Watches;
import org.junit.Test;

public final class EquivalenceClassesTest {
    private static final int POINT = 1;
    private static final int AMPLE = 1000;

    /** Each candidate's watch has the number of its id, from 1. */
    private static EquivalenceClasses classOf(int members) {
        EquivalenceClasses classes = new EquivalenceClasses();
        IntStream.rangeClosed(1, members).forEach(id -> classes.add(id, 1, POINT, id));
        return classes;
    }

    /** What the generated code does before the statement. */
    private static void visit(IntConsumer evaluate) {
        for (int watch = Watches.$watch(POINT); watch > 0; watch = Watches.$next()) {
            try {
                evaluate.accept(watch);
            } catch (ArithmeticException e) {
                continue;
            }
        }
    }

    private static int[] sorted(int[] ids) {
        return Arrays.stream(ids).sorted().toArray();
    }

    @Test
    public void findsExactlyThoseWithTheSameValuesAtEveryVisit() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int visits = 1 + random.nextInt(3);
            int[][] values = IntStream.range(0, 13).mapToObj(id -> random.ints(visits, 0, 2).toArray())
                    .toArray(int[][]::new);
            int running = 1 + random.nextInt(12);
            EquivalenceClasses classes = classOf(12);
            classes.start(running, AMPLE);
            IntStream.range(0, visits).forEach(turn -> visit(id -> Watches.$see(values[id][turn])));
            assertArrayEquals(IntStream.rangeClosed(1, 12)
                    .filter(id -> id != running && Arrays.equals(values[id], values[running])).toArray(),
                    sorted(classes.finish()));
        }
    }

    @Test
    public void anotherTypeOrAnExceptionIsAnotherValue() {
        EquivalenceClasses classes = classOf(4);
        classes.start(1, AMPLE);
        visit(id -> {
            if (id == 2) {
                Watches.$see(0L);
            } else {
                Watches.$see(0 / (id - 3));
            }
        });
        assertArrayEquals(new int[] {4}, classes.finish());
    }

    @Test
    public void noneIsTheSameOnceTheBudgetIsSpent() {
        EquivalenceClasses classes = classOf(3);
        classes.start(1, 5);
        visit(id -> Watches.$see(true));
        visit(id -> Watches.$see(true));
        assertArrayEquals(new int[0], classes.finish());
    }

    @Test
    public void thoseThatHaveRunOrWereFoundAreNotComparedAgain() {
        EquivalenceClasses classes = classOf(4);
        classes.start(1, AMPLE);
        visit(id -> Watches.$see(id % 2));
        assertArrayEquals(new int[] {3}, classes.finish());
        classes.start(2, AMPLE);
        visit(id -> Watches.$see(0));
        assertArrayEquals(new int[] {4}, classes.finish());
    }
}
