package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.runtime.input.field.GivenValue;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The values that the caller of a run has given to attributes, as far as the inputs have been read. A bulk edit reads them
 * again for each object, and this does not grow with that.
 */
public final class GivenAttributes {

    private final Map<String, List<GivenValue>> byInput = new HashMap<>(0);
    private final Map<FieldPath, GivenValue> byPath = new LinkedHashMap<>(0);
    private final Set<String> rereadTables = new HashSet<>(0);

    public void put(String input, List<GivenValue> values) {
        byInput.put(input, values);
        values.forEach(value -> byPath.put(value.path(), value));
    }

    /** Those that an input has for the current object. */
    public List<GivenValue> of(String input) {
        return byInput.getOrDefault(input, List.of());
    }

    /** The latest at each path, for any object. */
    Collection<GivenValue> all() {
        return byPath.values();
    }

    /** Whether this is the first time that the run asks for the definition of a table. */
    public boolean isFirstDoubtAbout(String table) {
        return rereadTables.add(table);
    }
}
