using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace RouteScreen.IO.Readers;

/// <summary>A sheet's cells by row and column from 0, and the cells that are merged with those below them.</summary>
internal sealed record Sheet(List<object?[]> Rows, List<(int Column, int FirstRow, int LastRow)> Merged);

/// <summary>
/// The cells of an Excel workbook, by ECMA-376. They are read here because the libraries give a formula with no saved value as a
/// blank, and the one that writes our workbooks also misplaces cells that omit their reference.
/// </summary>
internal sealed class Workbook
{
    private const int Letters = 26;

    private readonly Archive _archive;
    private readonly SourceRequest _request;
    private readonly Dictionary<string, string> _partOf = [];
    private readonly List<string> _strings = [];

    public Workbook(Archive archive, SourceRequest request)
    {
        _archive = archive;
        _request = request;
        var main = Links("").FirstOrDefault(link => link.Kind == "officeDocument").Part ?? "xl/workbook.xml";
        var links = Links(main);
        foreach (var sheet in Elements(main, "sheet"))
        {
            var id = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
            if (links.Find(link => link.Id == id) is { Kind: "worksheet" } link)
            {
                _partOf.TryAdd(sheet.Attribute("name")?.Value ?? "", link.Part);
            }
        }

        foreach (var link in links.Where(link => link.Kind == "sharedStrings" && archive.Holds(link.Part)))
        {
            _strings.AddRange(Elements(link.Part, "si").Select(TextOf));
        }
    }

    public List<string> Sheets => [.. _partOf.Keys];

    public Sheet Read(string name, int mostRows = int.MaxValue)
    {
        var sheet = new Sheet([], []);
        var cells = 0L;
        foreach (var element in Elements(_partOf[name], "row", "mergeCell").TakeWhile(_ => sheet.Rows.Count < mostRows))
        {
            _request.Cancel.ThrowIfCancellationRequested();
            if (element.Attribute("ref")?.Value.Split(':') is [var first, var last])
            {
                sheet.Merged.Add((ColumnOf(first), RowOf(first), RowOf(last)));
                continue;
            }

            var row = ReadRow(element);
            var skipped = element.Attribute("r") is { } number ? Math.Max(RowOf(number.Value) - sheet.Rows.Count, 0) : 0;
            cells += skipped + row.Length + 1L;
            if (cells > Limits.SheetCells)
            {
                throw Limits.Exceeded(
                    _request.File.Given, Limits.SheetCells, "cells in a sheet, counting empty ones", "Save the table as CSV.");
            }

            sheet.Rows.AddRange(Enumerable.Repeat<object?[]>([], skipped));
            sheet.Rows.Add(row);
        }

        return sheet;
    }

    /// <summary>The runs of a string, without any guide to its pronunciation.</summary>
    private static string TextOf(XElement item) =>
        string.Concat(item.Named("t").Concat(item.Named("r").SelectMany(run => run.Named("t"))).Select(text => text.Value))
            .Replace("_x000D_", "", StringComparison.Ordinal);

    private static int ColumnOf(string reference)
    {
        var column = 0;
        foreach (var letter in reference.TakeWhile(char.IsAsciiLetter))
        {
            column = Math.Min(column * Letters + (char.ToUpperInvariant(letter) - 'A' + 1), Limits.Columns + 1);
        }

        return column is >= 1 and <= Limits.Columns ? column - 1 : throw new InvalidDataException("a cell's reference is impossible");
    }

    private static int RowOf(string reference) =>
        int.TryParse(string.Concat(reference.SkipWhile(char.IsAsciiLetter)), CultureInfo.InvariantCulture, out var row) && row >= 1
            ? row - 1
            : throw new InvalidDataException("a row's number is impossible");

    /// <summary>A cell with no reference follows the one before.</summary>
    private object?[] ReadRow(XElement row)
    {
        var values = new List<object?>();
        var column = -1;
        foreach (var cell in row.Named("c"))
        {
            column = cell.Attribute("r") is { } reference ? ColumnOf(reference.Value) : column + 1;
            if (ValueOf(cell) is { } value)
            {
                values.AddRange(new object?[Math.Max(column + 1 - values.Count, 0)]);
                values[column] = value;
            }
        }

        return [.. values];
    }

    private object? ValueOf(XElement cell)
    {
        var type = cell.Attribute("t")?.Value;
        var saved = cell.Named("v").FirstOrDefault()?.Value;
        if (cell.Named("is").FirstOrDefault() is { } inline)
        {
            return CellText.Clean(TextOf(inline));
        }

        // Only a formula that gives text can have an empty value.
        if (string.IsNullOrEmpty(saved))
        {
            return cell.Named("f").Any() && (saved is null || type != "str") ? new UnsavedFormula() : null;
        }

        return type switch
        {
            "s" => int.TryParse(saved, CultureInfo.InvariantCulture, out var index) && index >= 0 && index < _strings.Count
                ? CellText.Clean(_strings[index])
                : throw new InvalidDataException("a cell's text is missing"),
            "b" => CellText.Of(saved == "1"),
            null or "n" when double.TryParse(saved, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
            _ => CellText.Clean(saved),
        };
    }

    /// <summary>The parts that a part refers to. A target is relative to the part's folder unless it begins with a slash.</summary>
    private List<(string? Id, string? Kind, string Part)> Links(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        return
        [
            .. from link in _archive.Holds(list) ? Elements(list, "Relationship") : []
               let target = link.Attribute("Target")?.Value ?? ""
               let path = target.StartsWith('/') ? target[1..] : folder + target
               select (link.Attribute("Id")?.Value, link.Attribute("Type")?.Value.Split('/')[^1], path),
        ];
    }

    /// <summary>A part's elements of these names, one at a time, once the whole part is known to be within the limits.</summary>
    private IEnumerable<XElement> Elements(string part, params string[] names)
    {
        var bytes = _archive.Read(part) ?? throw new InvalidDataException($"it lacks the part {Spelling.Quote(part)}");
        SafeXml.Check(() => new StreamReader(new MemoryStream(bytes)), _request);
        using var reader = SafeXml.Create(new StreamReader(new MemoryStream(bytes)));
        while (!reader.EOF)
        {
            if (reader.NodeType == XmlNodeType.Element && names.Contains(reader.LocalName))
            {
                yield return (XElement)XNode.ReadFrom(reader);
            }
            else
            {
                reader.Read();
            }
        }
    }
}
