import com.google.gson.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.KeywordAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.FuzzyTermEnum;
import org.apache.lucene.store.RAMDirectory;
import org.apache.lucene.util.Version;

/** Lucene 3.6's fuzzy search by minimum similarity, behind the protocol of Reference.java. */
public class SimilarityReference {
  static IndexReader reader;

  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) {
      JsonObject request = JsonParser.parseString(line).getAsJsonObject();
      boolean isLoad = request.get("op").getAsString().equals("words");
      out.println(new Gson().toJson(isLoad ? loadWords(request) : similar(request)));
    }
  }

  static Object loadWords(JsonObject request) throws IOException {
    var directory = new RAMDirectory();
    try (var writer = new IndexWriter(directory, new IndexWriterConfig(Version.LUCENE_36, new KeywordAnalyzer()))) {
      for (String word : Files.readAllLines(Path.of(request.get("file").getAsString()))) {
        var document = new Document();
        document.add(new Field("term", word, Field.Store.NO, Field.Index.NOT_ANALYZED));
        writer.addDocument(document);
      }
    }
    reader = IndexReader.open(directory);
    return Map.of("size", reader.numDocs());
  }

  static Object similar(JsonObject request) throws IOException {
    var word = new Term("term", request.get("word").getAsString());
    var matches = new FuzzyTermEnum(reader, word, request.get("minimumSimilarity").getAsFloat(), request.get("prefixLength").getAsInt());
    var terms = new ArrayList<Object>();
    for (; matches.term() != null; matches.next()) terms.add(Map.of("term", matches.term().text(), "boost", matches.difference()));
    return Map.of("terms", terms);
  }
}
