import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

class Java17 {
    Function<String, Integer> measure = text -> text.trim().length();
    IntSupplier counter = () -> {
        return measure.apply("x");
    };

    sealed interface Shape permits Box {
        default int sides() {
            return hashCode() % 4;
        }
    }

    record Box(int width, String label) implements Shape {
        Box {
            if (width < 0) {
                throw new IllegalArgumentException(label);
            }
            label = label.trim();
        }

        Box(String label) {
            this(label.length(), label);
        }

        int area() {
            return width * width();
        }
    }

    int lambdas(List<String> names, int least) {
        var copy = new ArrayList<>(names);
        int changing = least + 1;
        changing++;
        copy.removeIf(name -> name.length() < least);
        copy.forEach(name -> {
            if (name.isEmpty()) {
                return;
            }
            names.add(name.trim());
        });
        Supplier<Supplier<String>> nested = () -> () -> names.get(least);
        for (var name : copy) changing += name.length();
        return copy.stream().map(String::trim).mapToInt(measure::apply).sum() + nested.get().get().length();
    }

    String switches(int code, Thread.State state, String fallback) {
        int weight;
        switch (state) {
            case NEW, RUNNABLE -> weight = fallback.length();
            case BLOCKED -> throw new IllegalStateException(fallback.trim());
            default -> {
                weight = Math.abs(code);
            }
        }
        String block = """
            a "quoted" 😀 \
              line
            """.strip();
        block.concat("""
            x
            """);
        return switch (code + weight) {
            case 1 -> block.trim();
            case 2 -> {
                String twice = block.repeat(weight);
                if (twice.isEmpty()) {
                    yield fallback.trim();
                }
                yield twice.trim();
            }
            default -> throw new IllegalArgumentException(block.trim());
        };
    }

    int rules(String word) {
        switch (word) {
            case "a" -> word = word.trim();
            default -> throw new IllegalStateException(word);
        }
        int size = switch (word.length()) {
            case 0:
                yield word.hashCode();
            default:
                word = word.trim();
                yield word.length();
        };
        return size;
    }

    int patterns(Object thing, Object other, int least) {
        if (thing instanceof Box box && box.width() > least) {
            return box.area();
        }
        if (!(thing instanceof String text) || text.length() < least) {
            return other.hashCode();
        }
        while (!(other instanceof Integer number)) {
            other = text.length();
        }
        return thing instanceof CharSequence chars ? chars.length() : text.length() + number;
    }

    int resources(StringReader given) throws Exception {
        record Pair(int left, int right) { }
        var holder = new Object() {
            int count = 1;
        };
        try (given; var second = new StringReader("x".trim())) {
            holder.count += second.read();
        }
        return new Pair(holder.count, 2).left();
    }
}
