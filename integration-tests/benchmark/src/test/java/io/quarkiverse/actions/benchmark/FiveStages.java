package io.quarkiverse.actions.benchmark;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Two checks and three computed values around a body: as a pipeline, and as a chain that passes the value on itself. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
public class FiveStages {
    private static final Arg<Integer> PRICE = Arg.of("price");
    private static final Arg<Integer> NET = Arg.of("net");
    private static final Arg<Integer> GROSS = Arg.of("gross");
    private static final Arg<Integer> TOTAL = Arg.of("total");
    private static final Pipeline<Integer> PIPELINE = Stages.none()
            .validate(PRICE, FiveStages::check)
            .define(NET, PRICE.map(price -> price * 3))
            .define(GROSS, NET.map(net -> net + net / 5))
            .validate(GROSS, FiveStages::check)
            .define(TOTAL, GROSS.map(gross -> gross + 490))
            .around(TOTAL.map(total -> total / 100));

    public int input = 1999;

    private static void check(int amount) {
        if (amount <= 0) throw new IllegalArgumentException();
    }

    @Benchmark
    public void pipeline(Blackhole sink) {
        PIPELINE.call(Args.of(PRICE, input)).subscribe().with(sink::consume);
    }

    @Benchmark
    public void chain(Blackhole sink) {
        Uni.createFrom()
                .item(input)
                .invoke(FiveStages::check)
                .map(price -> price * 3)
                .map(net -> net + net / 5)
                .invoke(FiveStages::check)
                .map(gross -> gross + 490)
                .map(total -> total / 100)
                .subscribe()
                .with(sink::consume);
    }
}
