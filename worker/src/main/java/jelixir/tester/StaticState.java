package jelixir.tester;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;

/** All that can change among the objects that static fields lead to. Restoring it keeps their identity. */
final class StaticState {
    private final List<Slot> slots = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    /** Objects yet to be looked into; may hold null. */
    private final Deque<Object> reached = new LinkedList<>();

    void addStatics(Class<?> type) {
        for (Field field : Fields.declared(type, true)) {
            add(field, null);
        }
        explore();
    }

    boolean leadsTo(Object object) {
        return seen.contains(object);
    }

    boolean hasChanged() {
        for (Slot slot : slots) {
            if (slot.hasChanged()) {
                return true;
            }
        }
        return false;
    }

    int countChanges() {
        int count = 0;
        for (Slot slot : slots) {
            count += slot.hasChanged() ? 1 : 0;
        }
        return count;
    }

    void restore() {
        for (Slot slot : slots) {
            if (slot.hasChanged()) {
                slot.restore();
            }
        }
    }

    /** Makes the present state the one to restore. */
    void update() {
        for (Slot slot : slots) {
            if (slot.hasChanged()) {
                slot.save(reached);
            }
        }
        explore();
    }

    private void explore() {
        while (!reached.isEmpty()) {
            Object object = reached.pop();
            if (object != null && !(object instanceof String) && seen.add(object)) {
                addParts(object);
            }
        }
    }

    private void addParts(Object object) {
        if (object.getClass().isArray()) {
            add(new Slot.OfArray(object));
            return;
        }
        if (object instanceof ThreadLocal) {
            add(new Slot.OfThreadLocal((ThreadLocal<?>) object));
        } else if (object instanceof Reference) {
            reached.add(((Reference<?>) object).get());
        }
        for (Field field : Fields.ofInstances(object.getClass())) {
            add(field, object);
        }
    }

    private void add(Field field, Object owner) {
        if (Fields.isFinal(field)) {
            reached.add(Fields.get(field, owner));
        } else {
            add(new Slot.OfField(field, owner));
        }
    }

    private void add(Slot slot) {
        slot.save(reached);
        slots.add(slot);
    }
}
