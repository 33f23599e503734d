class Match {
    int count(String name, String wanted, boolean strict, int size) {
        if (name != wanted) {
            return 1;
        }
        if (strict && name.isEmpty()) {
            return 2;
        }
        return 0;
    }

    boolean known(Object key, Thread.State state, char mark) {
        if (state != Thread.State.NEW) {
            return key instanceof String;
        }
        return mark == 'x';
    }

    boolean isOver(Object[] keys, Thread thread, String text) {
        return keys[0] instanceof Number && thread.getState() == Thread.State.TERMINATED && text.charAt(0) == 'y';
    }
}
