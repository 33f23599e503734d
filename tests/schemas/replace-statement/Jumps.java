class Jumps {
    int level;

    void settle(int[] stops) {
        for (int stop : stops) {
            if (level > stop) {
                if (level == 9) {
                    break;
                }
                level--;
            }
            if (level < stop) {
                switch (stop) {
                    case 1:
                        break;
                    default:
                        level++;
                }
            }
        }
    }
}
