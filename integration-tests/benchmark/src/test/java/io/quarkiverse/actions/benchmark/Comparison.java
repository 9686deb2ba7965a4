package io.quarkiverse.actions.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Alternates two measurements, and prints the median of their ratios with the least and the greatest. */
record Comparison(String work, String unit, int warmUps, int rounds) {

    void print(Callable<Double> ours, Callable<Double> baseline) throws Exception {
        double[] mine = new double[rounds];
        double[] theirs = new double[rounds];
        for (int round = -warmUps; round < rounds; round++) {
            boolean oursFirst = round % 2 == 0;
            double first = (oursFirst ? ours : baseline).call();
            double second = (oursFirst ? baseline : ours).call();
            mine[Math.max(0, round)] = oursFirst ? first : second;
            theirs[Math.max(0, round)] = oursFirst ? second : first;
        }
        double[] ratios = IntStream.range(0, rounds)
                .mapToDouble(i -> mine[i] / theirs[i])
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f (%.2f–%.2f) | %,.1f against %,.1f %s |%n",
                work,
                median(ratios),
                ratios[0],
                ratios[rounds - 1],
                median(mine),
                median(theirs),
                unit);
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
