using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Readers;
using RouteScreen.IO.Writers;

namespace RouteScreen.IO.Decisions;

/// <summary>
/// The study's table of corrections and acceptances. Its places are longitude and latitude, so it suits any study of the land.
/// </summary>
internal sealed record DecisionsFile(IReadOnlyList<Decision> Rows, InputFile Record)
{
    public const string UsualName = "decisions.csv";

    // Enough to hold a header, under any title that a spreadsheet has put above it.
    private const int HeadBytes = 4096;

    private static readonly string[] TableEndings = [".csv", ".xlsx", ".xls", ".ods"];

    /// <summary>Whether a file is there and has our columns. Another file of the usual name is none of our business.</summary>
    public static bool IsAt(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        var file = InputPath.Resolve(path, Environment.CurrentDirectory);
        return InputFiles.Guard(file, () =>
        {
            using var stream = InputFiles.Open(file);
            var head = new byte[HeadBytes];
            var text = TextDecoding.Decode(head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)))
                .Replace("\0", "");
            return DecisionColumns.Required.All(column => text.Contains(column, StringComparison.OrdinalIgnoreCase));
        });
    }

    /// <summary>A correction can add people, so a file of decisions that is passed over could hide a failure.</summary>
    public static IEnumerable<Notice> Unread(string folder, string? read) =>
        from ending in TableEndings
        let path = Path.Combine(folder, Path.ChangeExtension(UsualName, ending))
        where File.Exists(path) && path != read
        select Notice.Decisive(
            NoticeCode.DecisionUnused,
            $"{Path.GetFileName(path)} lies beside the study, and was not read. If it holds the study's decisions, give it the columns "
            + $"{string.Join(", ", DecisionColumns.Required)}, and name it with the key decisions.");

    public static DecisionsFile Read(SourceRequest request, CoordinateSystem frame) => InputFiles.Guard(request.File, () =>
    {
        using var source = Open(request);
        var rows = new DecisionRows(source, request, frame);
        List<Decision> decisions = [];
        while (source.MoveNext())
        {
            decisions.AddRange(rows.Read() is { } decision ? [decision] : []);
        }

        var record = new InputFile
        {
            Role = "decisions",
            File = request.File.Given,
            Sha256 = "",
            Features = decisions.Count,
            FullPaths = [request.File.Full],
        };
        return new DecisionsFile(decisions, record);
    });

    /// <summary>Adds rows to a CSV file, which is made if need be. Its rows and any columns of the user's own are kept.</summary>
    public static void Append(string path, IEnumerable<Decision> decisions, CoordinateSystem frame, IEnumerable<string> otherInputs)
    {
        if (!path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{path} is not a CSV file, so decisions cannot be added to it here. Save it as CSV, or edit it there.");
        }

        var (columns, rows) = File.Exists(path) ? Existing(path) : ([], []);
        columns.AddRange(DecisionColumns.All.Where(name => !columns.Exists(column => Spelling.Same(column, name))).ToList());
        foreach (var cells in decisions.Select(decision => DecisionColumns.Cells(decision, frame)))
        {
            rows.Add([.. columns.Select(column => cells.FirstOrDefault(cell => Spelling.Same(cell.Key, column)).Value)]);
        }

        var table = new ResultTable(
            "decisions",
            "Decisions",
            [.. columns.Select(column => new ResultColumn(column, column))],
            [.. rows.Select(row => (object?[])[.. row, .. new object?[columns.Count - row.Length]])]);
        OutputFile.Replace(path, otherInputs, temporary =>
        {
            // The mark tells Excel that it is UTF-8.
            using var text =
                new StreamWriter(temporary, append: false, new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
            CsvWriter.Write(text, table);
        });
    }

    private static FeatureSource Open(SourceRequest request) => Formats.Open(request with
    {
        AnyLayer = true,
        IsExpected = cell => DecisionColumns.All.Any(column => Spelling.Same(column, cell)),
    });

    private static (List<string> Columns, List<object?[]> Rows) Existing(string path)
    {
        var spec = LayerSpec.For(path);
        var request = new SourceRequest(InputPath.Resolve(path, Environment.CurrentDirectory), spec);
        return InputFiles.Guard(request.File, () =>
        {
            using var source = Open(request);
            var reader = new DecisionRows(source, request, CoordinateSystem.Wgs84);
            List<object?[]> rows = [];
            while (source.MoveNext())
            {
                rows.Add([.. source.Columns.Select((_, column) => reader.AsWritten(column))]);
            }

            return (source.Columns.ToList(), rows);
        });
    }
}
