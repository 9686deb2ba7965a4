package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;

/**
 * An action or companion method, with its parameters bound for one action.
 *
 * @param bean the identifier of the bean to call it on
 * @param owner the class that declares it
 * @param async whether it returns a {@code Uni}
 */
public record MethodModel(
        String bean,
        String owner,
        String name,
        List<String> parameterTypes,
        List<Binding> bindings,
        boolean async,
        boolean blocking) {

    /** A text that identifies this method on this bean. */
    public String id() {
        return bean + " " + owner + "#" + name + parameterTypes;
    }

    /** {@code Class#method}, for messages. */
    public String location() {
        return Names.simple(owner) + "#" + name;
    }

    /** The names of the values that it takes. */
    public List<String> reads() {
        return bindings.stream()
                .filter(binding -> binding.source() == Binding.Source.VALUE)
                .map(Binding::name)
                .distinct()
                .toList();
    }

    public boolean takes(Binding.Source source) {
        return bindings.stream().anyMatch(binding -> binding.source() == source);
    }
}
