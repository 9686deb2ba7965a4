package io.quarkiverse.actions.runtime.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * One {@code @Admin} class, verified and with its defaults filled in.
 *
 * @param name the path of its list
 * @param title the template that names an object; empty for none
 * @param sort the column to sort by, with a leading {@code -} for descending order; empty for the id
 * @param scope its {@code @RowScope} methods and the derived values that they need, in running order
 */
public record AdminModel(
        String entity,
        String name,
        String label,
        String title,
        List<ColumnModel> columns,
        List<ColumnModel> details,
        List<String> search,
        List<String> filters,
        String sort,
        List<String> fetch,
        int pageSize,
        AccessModel access,
        List<StepModel> scope) {

    public Stream<MethodModel> methods() {
        return Stream.concat(
                scope.stream().map(StepModel::method),
                Stream.concat(columns.stream(), details.stream())
                        .flatMap(column -> Stream.ofNullable(column.computed())));
    }
}
