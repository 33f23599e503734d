package jelixir.compiler;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** One javac task that stays open to questions about its files and their types. */
final class Analysis {
    private final Javac javac = new Javac();
    private final List<CompilationUnitTree> units = new ArrayList<>();
    private final JavacTask task;
    private final Trees trees;
    private final Facts facts;

    Analysis(JsonObject request) throws IOException {
        task = javac.task(request, diagnostic -> { });
        task.parse().forEach(units::add);
        // The first look-up enters the parsed files. Each is attributed only when its tree is asked for.
        task.getElements().getTypeElement("java.lang.Object");
        trees = Trees.instance(task);
        facts = new Facts(task);
    }

    /** Every answer also carries the types and symbols that the engine has not seen yet. */
    JsonObject answer(JsonObject request) throws IOException {
        JsonObject answer = new JsonObject();
        switch (request.getString("do")) {
            case "tree" -> new TreeWriter(trees, facts, units.get(request.getInt("file"))).write(answer);
            case "members" -> answer.put("members", members(request));
            case "assignable" -> answer.put("row", assignable(request));
            case "type" -> answer.put("type", facts.typeId(typeNamed(request.getString("name"))));
            default -> throw new IOException("unknown request " + request.getString("do"));
        }
        facts.flush(answer);
        return answer;
    }

    void close() throws IOException {
        javac.close();
    }

    private JsonArray members(JsonObject request) {
        Members members = new Members(task, facts, facts.type(request.getInt("type")),
                scopeOf(request.getInt("from")), request.getBoolean("inside"));
        return request.has("argument") ? members.instances(facts.type(request.getInt("argument"))) : members.all();
    }

    /** The scope of the nearest class around `from` that is neither local nor anonymous. */
    private Scope scopeOf(int from) {
        Element named = task.getTypes().asElement(facts.type(from));
        for (Element outer = named; outer != null; outer = outer.getEnclosingElement()) {
            if (outer instanceof TypeElement && !Facts.hasCanonicalName(named)) {
                named = outer;
            }
        }
        TreePath path = trees.getPath(named);
        Tree modifiers = ((ClassTree) path.getLeaf()).getModifiers();
        return trees.getScope(new TreePath(path, modifiers));
    }

    /** One character for each known type from `start` on: whether it is assignable to, or from, the given one. */
    private String assignable(JsonObject request) {
        TypeMirror given = facts.type(request.getInt("type"));
        boolean isTarget = request.getBoolean("target");
        StringBuilder row = new StringBuilder();
        for (int id = request.getInt("start"); id < facts.typeCount(); id++) {
            TypeMirror other = facts.type(id);
            row.append((isTarget ? isAssignable(other, given) : isAssignable(given, other)) ? '1' : '0');
        }
        return row.toString();
    }

    private boolean isAssignable(TypeMirror value, TypeMirror target) {
        try {
            return isValue(value) && isValue(target) && task.getTypes().isAssignable(value, target);
        } catch (NullPointerException e) {
            // javac trips over some pairs that no program can bring together, such as its own class of arrays.
            return false;
        }
    }

    private static boolean isValue(TypeMirror type) {
        return type.getKind() != TypeKind.VOID && type.getKind() != TypeKind.ERROR
                && type.getKind() != TypeKind.WILDCARD;
    }

    private TypeMirror typeNamed(String name) {
        for (TypeKind kind : TypeKind.values()) {
            if (kind.isPrimitive() && kind.name().toLowerCase(Locale.ROOT).equals(name)) {
                return task.getTypes().getPrimitiveType(kind);
            }
        }
        if (name.equals("null")) {
            return task.getTypes().getNullType();
        } else if (name.equals("void")) {
            return task.getTypes().getNoType(TypeKind.VOID);
        }
        TypeElement element = task.getElements().getTypeElement(name);
        return element == null ? null : task.getTypes().erasure(element.asType());
    }
}
