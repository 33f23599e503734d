class Mean {
    double of(int[] values, int sum, int count) {
        sum += values[count];
        count++;
        double mean = sum / count;
        return mean;
    }
}
