package io.quarkiverse.actions.pipeline;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The layer of a for-each. It loops instead of nesting, so the stack stays flat. */
record ForEachLayer(Arg<?> element, @Nullable Iterable<?> elements) implements Layer {

    @Override
    public Uni<?> run(Args args, Rest rest) {
        Iterable<?> all = requireNonNull(elements, () -> "The collection for '" + element + "' is null");
        Iterator<?> iterator = all.iterator();
        List<@Nullable Object> results = new ArrayList<>();
        if (!iterator.hasNext()) {
            return Uni.createFrom().item(results);
        }
        return Multi.createBy()
                .repeating()
                .uni(() -> {
                    Object value = iterator.next();
                    Call call = args.requireCall().at(new Call.Element(element.name(), value, results.size(), all));
                    return rest.run(args.with(element.name(), value).in(call)).map(results::add);
                })
                .whilst(added -> iterator.hasNext())
                .collect()
                .last()
                .replaceWith(results);
    }
}
