package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.ColumnType.Ability;
import io.quarkiverse.actions.deployment.discover.LabelAttributes;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.deployment.verify.SecurityAnnotationCheck;
import io.quarkiverse.actions.deployment.verify.TitleCheck;
import io.quarkiverse.actions.runtime.list.ListQuery;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Builds the model of one admin. The model is valid only if no build error was reported. */
public final class AdminBuilder {

    private static final int DEFAULT_COLUMNS = 7;
    private static final int MAX_PAGE_SIZE = 1000;

    private static final List<Class<?>> DATES =
            List.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class, ZonedDateTime.class);

    private final AdminDeclaration declaration;
    private final ModelContext context;
    private final TypeIndex types;
    private final BuildErrors errors;
    private final Map<String, BeanMethod> methods;
    private final AnnotationInstance annotation;
    private final Type entity;
    private final AdminPaths paths;
    private final AdminLabels labels;
    private final AdminStyles styles;
    private final Map<String, BeanMethod> computed = new LinkedHashMap<>();

    /** Adds each method that the admin calls to {@code methods}, under its {@link MethodModel#id()}. */
    public AdminBuilder(AdminDeclaration declaration, ModelContext context, Map<String, BeanMethod> methods) {
        this.declaration = declaration;
        this.context = context;
        this.types = context.types();
        this.errors = context.errors();
        this.methods = methods;
        this.annotation = declaration.bean().declaredAnnotation(Annotations.ADMIN);
        this.entity = annotation.value("entity").asClass();
        this.paths = new AdminPaths(entity, context, declaration.location(), computed.keySet());
        this.labels = new AdminLabels(Annotations.stringValues(annotation, "labels"), errors, declaration.location());
        this.styles = new AdminStyles(
                Annotations.stringValues(annotation, "money"), entity, paths, context, declaration.location());
        declaration.methods().stream()
                .filter(beanMethod -> !beanMethod.isCompanion() && !beanMethod.isSegment())
                .forEach(beanMethod -> computed.put(beanMethod.method().name(), beanMethod));
    }

    public Optional<AdminModel> build() {
        if (!types.isEntity(entity)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    declaration.location(),
                    TypeIndex.displayName(entity) + " is not an entity",
                    "Name an @Entity class.");
            return Optional.empty();
        }
        new KeyCheck(types, errors).check(entity, declaration.location());
        List<String> declared = Annotations.stringValues(annotation, "columns");
        List<String> shown = declared.isEmpty() ? defaultColumns() : declared;
        List<ColumnModel> columns = shown.stream()
                .limit(declared.isEmpty() ? DEFAULT_COLUMNS : shown.size())
                .flatMap(paths::expand)
                .map(name -> column(name))
                .toList();
        String name = types.entityName(entity);
        String label = Annotations.stringValue(annotation, "label");
        String title = Annotations.stringValue(annotation, "title");
        new TitleCheck(types, errors).check(entity, title, declaration.location());
        AdminLayoutReader layout = new AdminLayoutReader(annotation, paths, errors, declaration.location());
        List<AdminModel.Section> sections = layout.sections();
        AdminModel model = new AdminModel(
                entity.name().toString(),
                Names.kebab(name),
                label.isEmpty() ? Names.readable(name) : label,
                title,
                layout.placement(),
                columns,
                Stream.concat(
                                stringsOrDefault("details", sections.isEmpty() ? shown : List.of()).stream()
                                        .flatMap(paths::expand),
                                sections.stream().flatMap(section -> section.names().stream()))
                        .distinct()
                        .map(path -> column(path))
                        .toList(),
                sections,
                styles.totals(Annotations.stringValues(annotation, "totals"), columns),
                search(),
                filters(declared.isEmpty() ? shown : List.of()),
                segments(),
                new AdminSortBuilder(paths, context, declaration.location())
                        .build(Annotations.stringValue(annotation, "sort"), columns),
                fetch(),
                pageSize(),
                access(),
                new AdminScopeBuilder(declaration, context, methods).build(entity));
        labels.reportUnused();
        styles.reportUnused();
        return Optional.of(model);
    }

    private List<String> stringsOrDefault(String attribute, List<String> otherwise) {
        return Annotations.value(annotation, attribute)
                .map(value -> List.of(value.asStringArray()))
                .orElse(otherwise);
    }

    /**
     * The columns of an admin that lists none. A string attribute may hold a hash or a token, so the only strings
     * included are the id and those that name the object.
     */
    private List<String> defaultColumns() {
        Stream<String> others = types.attributes(entity).stream()
                .filter(field -> !field.hasDeclaredAnnotation(Version.class))
                .filter(field -> {
                    Type type = TypeIndex.boxed(types.typeOf(entity, field));
                    return isBooleanOrEnum(type)
                            || isDate(type)
                            || types.isEntity(type)
                            || types.isSubclass(type, DotName.createSimple(Number.class));
                })
                .map(FieldInfo::name)
                .filter(name -> !Names.looksSecret(name));
        return Stream.of(paths.idOf(entity).stream(), nameAttributes().stream(), computed.keySet().stream(), others)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** The entity's own text that names an object. What a title reads of an association is in that association's column. */
    private List<String> nameAttributes() {
        List<String> inLabel = new LabelAttributes(types)
                .of(entity).stream()
                        .filter(path -> types.typeAt(entity, path.split("\\.", 2)[0])
                                .filter(types::isEntity)
                                .isEmpty())
                        .toList();
        return inLabel.isEmpty()
                ? Stream.of("name", "title")
                        .filter(name -> types.typeAt(entity, name)
                                .filter(type -> TypeIndex.is(type, String.class))
                                .isPresent())
                        .toList()
                : inLabel.stream().filter(name -> !Names.looksSecret(name)).toList();
    }

    private ColumnModel column(String name) {
        BeanMethod method = computed.get(name);
        if (method != null) {
            return new ColumnModel(
                    name,
                    labels.of(name, Annotations.stringValue(method.annotation(), "label")),
                    bind(method),
                    styles.of(name, method.returnType()));
        }
        Optional<AdminPaths.End> found = paths.require(
                name,
                "be shown",
                this::canBeShown,
                end -> paths.isPassword(name) ? "Leave passwords out." : paths.advice(end, Ability.SORT));
        return new ColumnModel(
                name,
                labels.of(name, ""),
                null,
                styles.of(
                        name,
                        found.filter(end -> !end.many())
                                .map(AdminPaths.End::declared)
                                .orElse(ClassType.OBJECT_TYPE)));
    }

    /** The values of a collection are read in order, so that the first few can be shown. */
    private boolean canBeShown(AdminPaths.End end) {
        if (types.isEntity(end.type())) {
            return true;
        } else if (!end.many()) {
            return end.column().isPresent() || !types.isEmbeddable(end.type());
        }
        boolean isPlainMap =
                TypeIndex.is(end.declared(), Map.class) && end.column().isEmpty() && !types.isEmbeddable(end.type());
        return !paths.isPassword(end.path()) && (end.can(Ability.SORT) || isPlainMap);
    }

    private MethodModel bind(BeanMethod beanMethod) {
        List<Parameter> parameters = beanMethod.parameters();
        MethodModel method = ParameterBinder.model(
                beanMethod, List.of(new Binding(Binding.Source.VALUE, ActionModel.OBJECT, false, false)), context);
        if (parameters.size() != 1
                || !types.isAssignable(entity, parameters.get(0).type())
                || method.async()
                || method.blocking()
                || beanMethod.returnType().kind() == Type.Kind.VOID) {
            errors.add(
                    ErrorCode.BAD_SIGNATURE,
                    beanMethod.location(),
                    "a @Computed method takes one " + TypeIndex.displayName(entity) + " and returns a value at once",
                    "List the associations that it reads under fetch.");
        }
        methods.put(method.id(), beanMethod);
        return method;
    }

    private List<String> search() {
        if (annotation.value("search") == null) {
            return Stream.of(
                            new LabelAttributes(types).of(entity).stream(),
                            Annotations.stringValues(annotation, "columns").isEmpty()
                                    ? nameAttributes().stream()
                                    : Stream.<String>empty(),
                            paths.idOf(entity).stream()
                                    .filter(id -> paths.find(id)
                                            .filter(AdminBuilder::isSearchable)
                                            .isPresent()))
                    .flatMap(names -> names)
                    .distinct()
                    .toList();
        }
        List<String> declared = Annotations.stringValues(annotation, "search");
        declared.forEach(path -> paths.require(
                path,
                "be searched",
                AdminBuilder::isSearchable,
                end -> "Name text, a number or a UUID. " + paths.advice(end, Ability.SEARCH)));
        return declared.stream().filter(path -> !paths.isPassword(path)).toList();
    }

    private static boolean isSearchable(AdminPaths.End end) {
        return end.can(Ability.SEARCH);
    }

    private List<AdminModel.Filter> filters(List<String> candidates) {
        List<String> byDefault = candidates.stream()
                .filter(path -> !ListQuery.OWN_PARAMETERS.contains(path)
                        && !computed.containsKey(path)
                        && types.typeAt(entity, path)
                                .filter(this::isBooleanOrEnum)
                                .isPresent())
                .toList();
        return stringsOrDefault("filters", byDefault).stream()
                .distinct()
                .flatMap(path -> filter(path).stream())
                .toList();
    }

    private Optional<AdminModel.Filter> filter(String path) {
        String use = "be filtered by";
        String label = labels.of(path, "");
        if (ListQuery.OWN_PARAMETERS.contains(path)) {
            paths.refuse(
                    path,
                    use,
                    "The list's own parameters are q, sort and page. Rename the field, and keep its @Column.");
        } else if (paths.isPassword(path)) {
            paths.refuse(path, use, "Leave passwords out, since the results would reveal them.");
        }
        Optional<AdminPaths.End> found = paths.require(
                path,
                use,
                end -> types.isEntity(end.type()) || end.column().isPresent(),
                end -> paths.advice(end, Ability.FILTER));
        found.map(AdminPaths.End::type)
                .filter(types::isEntity)
                .ifPresent(target -> new KeyCheck(types, errors).check(target, declaration.location()));
        return found.map(end -> new AdminModel.Filter(
                path, label, types.isEntity(end.type()) || end.can(Ability.FILTER), end.can(Ability.RANGE)));
    }

    private List<AdminModel.Segment> segments() {
        Map<String, AdminModel.Segment> segments = new LinkedHashMap<>();
        declaration.methods().stream().filter(BeanMethod::isSegment).forEach(method -> {
            String name = method.method().name();
            String label = Annotations.stringValue(method.annotation(), "label");
            List<StepModel> steps = new AdminScopeBuilder(declaration, context, methods).buildSegment(method, entity);
            if (segments.put(name, new AdminModel.Segment(name, label.isEmpty() ? Names.readable(name) : label, steps))
                    != null) {
                errors.add(
                        ErrorCode.DUPLICATE_NAME,
                        method.location(),
                        "two segments are named '" + name + "'",
                        "Rename one of the methods.");
            }
        });
        return List.copyOf(segments.values());
    }

    private List<String> fetch() {
        List<String> declared = Annotations.stringValues(annotation, "fetch");
        declared.forEach(path -> paths.require(
                path,
                "be fetched",
                end -> types.isEntity(end.type())
                        || TypeIndex.isCollection(end.declared())
                        || TypeIndex.memberType(end.declared()).isPresent(),
                end -> "Name an association."));
        return declared;
    }

    private int pageSize() {
        int size = annotation.valueWithDefault(types.index(), "pageSize").asInt();
        if (size < 1 || size > MAX_PAGE_SIZE) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    declaration.location(),
                    "a page cannot have " + size + " rows",
                    "Keep pageSize from 1 to " + MAX_PAGE_SIZE + ".");
        }
        return size;
    }

    private AccessModel access() {
        SecurityAnnotationCheck annotations = new SecurityAnnotationCheck(types, errors);
        annotations.checkClass(declaration.bean());
        declaration.methods().forEach(annotations::checkMethod);
        SecurityAnnotation security = SecurityAnnotation.of(declaration.bean(), types);
        if (security.annotations().isEmpty()
                || !security.permissionParameters(types).isEmpty()) {
            errors.add(
                    ErrorCode.NO_SECURITY,
                    declaration.location(),
                    "an admin says who may see it",
                    "Add @RolesAllowed, @Authenticated, @PermitAll or a @PermissionsAllowed that reads no argument to the class.");
        }
        return security.model();
    }

    private boolean isBooleanOrEnum(Type type) {
        return TypeIndex.is(TypeIndex.boxed(type), Boolean.class)
                || types.classOf(type).filter(ClassInfo::isEnum).isPresent();
    }

    private static boolean isDate(Type type) {
        return DATES.stream().anyMatch(date -> TypeIndex.is(type, date));
    }
}
