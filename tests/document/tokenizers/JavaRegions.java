import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.parser.Scanner;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.Token;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Java, by javac's scanner. */
class JavaRegions {
    /** For each offset in UTF-16, that in UTF-8. */
    static int[] byteOffsets(String text) {
        int[] offsets = new int[text.length() + 1];
        for (int at = 0; at < text.length(); ++at) {
            char unit = text.charAt(at);
            int size = unit < 0x80 ? 1 : unit < 0x800 || Character.isSurrogate(unit) ? 2 : 3;
            offsets[at + 1] = offsets[at] + size;
        }
        return offsets;
    }

    static String regions(ScannerFactory scanners, String text) {
        int[] offsets = byteOffsets(text);
        StringBuilder out = new StringBuilder("comment 0 " + offsets[text.length()] + "\n");
        Scanner scanner = scanners.newScanner(text, false);
        for (scanner.nextToken(); scanner.token().kind != TokenKind.EOF; scanner.nextToken()) {
            Token token = scanner.token();
            if (token.kind == TokenKind.ERROR) {
                return "rejected";
            }
            boolean isString =
                    token.kind == TokenKind.STRINGLITERAL || token.kind == TokenKind.CHARLITERAL;
            out.append(isString ? "string " : "code ");
            out.append(offsets[token.pos]).append(' ').append(offsets[token.endPos]).append('\n');
        }
        return out + "done";
    }

    public static void main(String[] arguments) throws IOException {
        Context context = new Context();
        JavacFileManager.preRegister(context);
        Log.instance(context).setWriters(new PrintWriter(Writer.nullWriter()));
        ScannerFactory scanners = ScannerFactory.instance(context);
        String paths = new String(System.in.readAllBytes(), StandardCharsets.UTF_8);
        for (String path : paths.lines().toList()) {
            System.out.println(regions(scanners, Files.readString(Path.of(path))));
        }
    }
}
