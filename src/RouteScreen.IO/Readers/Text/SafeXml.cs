using System.Text;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace RouteScreen.IO.Readers;

/// <summary>Reads XML with no document type, no entities of its own, nothing fetched and bounded nesting.</summary>
internal static class SafeXml
{
    public static XElement Load(SourceRequest request, Func<Stream> open)
    {
        using var stream = TextDecoding.Open(request.File, open, request.Spec.Encoding);

        // A string holds half as many characters as an array does bytes.
        var text = Decode(InputFiles.ReadAll(stream, request.File.Given, Limits.DocumentBytes / 2), request).TrimStart();
        Check(() => new StringReader(text), request);
        using var reader = Create(new StringReader(text));
        return XElement.Load(reader);
    }

    /// <summary>Refuses a document that is not well formed or is nested too deeply, before anything builds a tree from it.</summary>
    public static void Check(Func<TextReader> open, SourceRequest request)
    {
        try
        {
            using var reader = Create(open());
            while (reader.Read())
            {
                request.Cancel.ThrowIfCancellationRequested();
                if (reader.Depth > Limits.Nesting)
                {
                    throw Limits.Exceeded(request.File.Given, Limits.Nesting, "levels of nesting", "Export it again.");
                }
            }
        }
        catch (XmlException error)
        {
            throw new InputException(error.Message.Contains("DTD", StringComparison.Ordinal)
                ? $"{request.File}: it has a DOCTYPE, which could pull in other files and is never read. Remove that declaration."
                : $"{request.File}: it is not valid XML. {error.Message} Export it again.", error);
        }
    }

    /// <summary>Children by name alone, since files use several namespaces, or none.</summary>
    public static IEnumerable<XElement> Named(this XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    public static string? TextOf(this XElement parent, string child) => CellText.Clean(parent.Named(child).FirstOrDefault()?.Value);

    public static XmlReader Create(TextReader text)
    {
        // Google Earth uses these prefixes without always declaring them.
        var prefixes = new XmlNamespaceManager(new NameTable());
        foreach (var prefix in (string[])["gx", "xsi", "atom", "kml"])
        {
            prefixes.AddNamespace(prefix, "urn:undeclared:" + prefix);
        }

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, CloseInput = true };
        return XmlReader.Create(text, settings, new XmlParserContext(null, prefixes, null, XmlSpace.None));
    }

    private static string Decode(ReadOnlySpan<byte> bytes, SourceRequest request)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var declaration = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 200)]).Split("?>")[0].Split("encoding=");
        if (declaration is [_, [_, .. var rest]]
            && TextDecoding.Named(rest.Split('"', '\'')[0]) is { } declared and not (UTF8Encoding or UnicodeEncoding))
        {
            return declared.GetString(bytes);
        }

        request.Note(NoticeCode.TextEncoding, TextDecoding.LegacyWarning);
        return TextDecoding.Decode(bytes);
    }
}
