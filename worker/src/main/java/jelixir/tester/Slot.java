package jelixir.tester;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.Deque;
import java.util.Objects;

/** A place that can change, with the value that it should have between tests. */
interface Slot {
    boolean hasChanged();

    void restore();

    /** Takes the present value as the right one, and adds the objects in it to `reached`. */
    void save(Deque<Object> reached);

    /** A field that is not final. `owner` is null if it is static. */
    final class OfField implements Slot {
        private final Field field;
        private final Object owner;
        private final boolean primitive;
        private Object value;

        OfField(Field field, Object owner) {
            this.field = field;
            this.owner = owner;
            primitive = field.getType().isPrimitive();
        }

        @Override
        public boolean hasChanged() {
            Object now = Fields.get(field, owner);
            return now != value && !(primitive && now.equals(value));
        }

        @Override
        public void restore() {
            Fields.set(field, owner, value);
        }

        @Override
        public void save(Deque<Object> reached) {
            value = Fields.get(field, owner);
            if (!primitive) {
                reached.add(value);
            }
        }
    }

    /** The elements of an array. */
    final class OfArray implements Slot {
        private final Object array;
        private final Object copy;
        private final int length;

        OfArray(Object array) {
            this.array = array;
            length = Array.getLength(array);
            copy = Array.newInstance(array.getClass().getComponentType(), length);
        }

        @Override
        public boolean hasChanged() {
            if (array instanceof Object[]) {
                Object[] objects = (Object[]) array;
                Object[] saved = (Object[]) copy;
                for (int i = 0; i < length; i++) {
                    if (objects[i] != saved[i]) {
                        return true;
                    }
                }
                return false;
            }
            return !Objects.deepEquals(array, copy);
        }

        @Override
        public void restore() {
            System.arraycopy(copy, 0, array, 0, length);
        }

        @Override
        public void save(Deque<Object> reached) {
            System.arraycopy(array, 0, copy, 0, length);
            if (copy instanceof Object[]) {
                Collections.addAll(reached, (Object[]) copy);
            }
        }
    }

    /** What a ThreadLocal holds for the testing thread. */
    final class OfThreadLocal implements Slot {
        private final ThreadLocal<Object> local;
        private Object value;

        @SuppressWarnings("unchecked")
        OfThreadLocal(ThreadLocal<?> local) {
            this.local = (ThreadLocal<Object>) local;
        }

        @Override
        public boolean hasChanged() {
            return ThreadLocals.peek(local) != value;
        }

        @Override
        public void restore() {
            if (value == ThreadLocals.ABSENT) {
                local.remove();
            } else {
                local.set(value);
            }
        }

        @Override
        public void save(Deque<Object> reached) {
            value = ThreadLocals.peek(local);
            reached.add(value);
        }
    }
}
