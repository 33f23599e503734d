class Mean {
    int last(int count) {
        return count - 1;
    }

    double of(int[] values, int sum, int count) {
        sum += values[count];
        count++;
        double mean = sum / count;
        return mean;
    }
}
