package io.quarkiverse.actions.runtime.admin.detail;

import io.quarkiverse.actions.runtime.admin.AdminColumn;
import io.quarkiverse.actions.runtime.admin.AdminViews;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.http.StoredFile;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Urls;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code byte[]} attributes that can be downloaded from the page of an object: those that it shows, but for any
 * whose name suggests a secret.
 *
 * @param page the URL of that page
 */
record DetailFiles(String page, Map<String, StoredFile> byPath) {

    /** The parameter of the page's URL that names the attribute to download. */
    static final String PARAMETER = "_download";

    static DetailFiles of(String page, List<AdminColumn> details, Object object) {
        Map<String, StoredFile> files = new LinkedHashMap<>();
        for (AdminColumn column : details) {
            Attribute attribute = column.attribute();
            if (attribute != null
                    && attribute.javaType() == byte[].class
                    && !attribute.isPassword()
                    && !Names.looksSecret(attribute.path())
                    && attribute.read(object) instanceof byte[] content) {
                files.put(attribute.path(), new StoredFile(content));
            }
        }
        return new DetailFiles(page, files);
    }

    /** Turns the cell of such an attribute into a link. */
    AdminViews.Value link(AdminColumn column, AdminViews.Value cell) {
        String path = column.model().name();
        return byPath.containsKey(path) ? cell.linkedTo(urlOf(path)) : cell;
    }

    /** The URLs of those that are raster images. */
    List<String> pictures() {
        return byPath.entrySet().stream()
                .filter(file -> file.getValue().isPicture())
                .map(file -> urlOf(file.getKey()))
                .toList();
    }

    Optional<Response> download(String path, String objectName) {
        return Optional.ofNullable(byPath.get(path))
                .map(file -> file.download(objectName + "-" + Names.kebab(path).replace('.', '-')));
    }

    private String urlOf(String path) {
        return page + Urls.query(Map.of(PARAMETER, path));
    }
}
