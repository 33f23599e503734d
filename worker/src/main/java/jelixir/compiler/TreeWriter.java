package jelixir.compiler;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Writes one file's typed tree in pre-order, as one column of numbers for each field of a node. Kinds and roles index a
 * table of names. Code that is not in the text is left out.
 */
final class TreeWriter extends TreeScanner<Void, TreeWriter.Parent> {
    private final Trees trees;
    private final Facts facts;
    private final CompilationUnitTree unit;
    private final CharSequence text;
    private final JsonObject nodes = new JsonObject();
    private final Map<String, Integer> names = new LinkedHashMap<>();
    private int count;

    record Parent(TreePath path, int index) {
    }

    TreeWriter(Trees trees, Facts facts, CompilationUnitTree unit) throws IOException {
        this.trees = trees;
        this.facts = facts;
        this.unit = unit;
        this.text = unit.getSourceFile().getCharContent(true);
    }

    void write(JsonObject answer) {
        TreePath root = new TreePath(unit);
        add("CompilationUnitTree", "MEMBER", Facts.NONE, 0, text.length(), Facts.NONE, Facts.NONE);
        for (Tree declaration : unit.getTypeDecls()) {
            if (declaration instanceof ClassTree type) {
                // Asking for the element of a part that has none makes javac attribute the class around it.
                trees.getElement(new TreePath(new TreePath(root, type), type.getModifiers()));
                visit(type, "MEMBER", new Parent(root, 0));
            }
        }
        answer.put("nodes", nodes);
        answer.put("names", new JsonArray(names.keySet()));
        answer.put("package", unit.getPackageName() == null ? "" : unit.getPackageName().toString());
        answer.put("imports", new JsonArray(unit.getImports().stream()
                .map(line -> line.getQualifiedIdentifier().toString()).toList()));
    }

    @Override
    public Void scan(Tree tree, Parent parent) {
        if (tree != null && tree.getKind() != Tree.Kind.MODIFIERS && isWritten(tree)) {
            Tree above = parent.path().getLeaf();
            visit(isHeader(above) && tree instanceof ParenthesizedTree header ? header.getExpression() : tree,
                    Roles.of(above, tree), parent);
        }
        return null;
    }

    /** A call's receiver and name become its own children. */
    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, Parent parent) {
        Tree select = call.getMethodSelect();
        if (select instanceof MemberSelectTree member && isWritten(member.getExpression())) {
            visit(member.getExpression(), "RECEIVER", parent);
        }
        int length = (select instanceof MemberSelectTree member ? member.getIdentifier()
                : ((IdentifierTree) select).getName()).length();
        add("Name", "NAME", parent.index(), end(select) - length, end(select), Facts.NONE, Facts.NONE);
        return scan(call.getArguments(), parent);
    }

    private void visit(Tree tree, String role, Parent parent) {
        TreePath path = new TreePath(parent.path(), tree);
        Element element = trees.getElement(path);
        int type = facts.typeId(trees.getTypeMirror(path));
        if (role.equals("TYPE") || namesType(tree, element)) {
            int index = add("Type", role.equals("RECEIVER") ? role : "TYPE", parent.index(), start(tree),
                    end(tree), type, Facts.NONE);
            if (tree.getKind() == Tree.Kind.UNION_TYPE) {
                tree.accept(this, new Parent(path, index));
            }
        } else {
            int index = add(tree.getKind().asInterface().getSimpleName(), role, parent.index(),
                    start(tree), end(tree), type, symbolId(path, element));
            tree.accept(this, new Parent(path, index));
        }
    }

    private int symbolId(TreePath path, Element element) {
        Tree tree = path.getLeaf();
        if (tree.getKind() == Tree.Kind.PARENTHESIZED) {
            return Facts.NONE;
        } else if (element instanceof VariableElement) {
            return facts.variableId(element, element.asType());
        } else if (!(element instanceof ExecutableElement)) {
            return Facts.NONE;
        }
        TypeMirror type = element.asType();
        if (tree instanceof MethodInvocationTree call) {
            type = trees.getTypeMirror(new TreePath(path, call.getMethodSelect()));
        } else if (tree instanceof NewClassTree) {
            type = facts.asMemberOf(trees.getTypeMirror(path), element);
        }
        return type != null && type.getKind() == TypeKind.EXECUTABLE
                ? facts.methodId(element, (ExecutableType) type) : Facts.NONE;
    }

    private static boolean namesType(Tree tree, Element element) {
        return switch (tree.getKind()) {
            case PRIMITIVE_TYPE, ARRAY_TYPE, PARAMETERIZED_TYPE, UNION_TYPE, INTERSECTION_TYPE, ANNOTATED_TYPE,
                    TYPE_PARAMETER, ANNOTATION, TYPE_ANNOTATION -> true;
            case IDENTIFIER, MEMBER_SELECT -> element != null && !(element instanceof VariableElement)
                    && element.asType().getKind() != TypeKind.ERROR;
            default -> false;
        };
    }

    /** The parentheses of `if (...)` and its like are syntax, though javac keeps them as an expression. */
    private static boolean isHeader(Tree tree) {
        return switch (tree.getKind()) {
            case IF, WHILE_LOOP, DO_WHILE_LOOP, SWITCH, SWITCH_EXPRESSION, SYNCHRONIZED -> true;
            default -> false;
        };
    }

    /** What javac or an annotation processor adds has no range, or borrows that of something else. */
    private boolean isWritten(Tree tree) {
        if (start(tree) < 0 || end(tree) <= start(tree) || end(tree) > text.length()) {
            return false;
        }
        char last = text.charAt(end(tree) - 1);
        if (tree instanceof MethodTree method) {
            return last == (method.getBody() == null ? ';' : '}');
        }
        return !(tree instanceof ClassTree || tree.getKind() == Tree.Kind.BLOCK) || last == '}' || last == ';';
    }

    private int start(Tree tree) {
        return (int) trees.getSourcePositions().getStartPosition(unit, tree);
    }

    private int end(Tree tree) {
        return (int) trees.getSourcePositions().getEndPosition(unit, tree);
    }

    private int add(String kind, String role, int parent, int start, int end, int type, int symbol) {
        append("kind", names.computeIfAbsent(kind, unknown -> names.size()));
        append("role", names.computeIfAbsent(role, unknown -> names.size()));
        append("parent", parent);
        append("start", start);
        append("end", end);
        append("type", type);
        append("symbol", symbol);
        return count++;
    }

    private void append(String field, int value) {
        ((JsonArray) nodes.computeIfAbsent(field, first -> new JsonArray())).add(value);
    }
}
