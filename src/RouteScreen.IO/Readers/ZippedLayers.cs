namespace RouteScreen.IO.Readers;

/// <summary>Finds the layers in a zip archive, among the notes and metadata that travel with them.</summary>
internal static class ZippedLayers
{
    /// <summary>What a zip archive is by its members: a workbook, a KMZ or a plain archive.</summary>
    public static string KindOf(InputPath file)
    {
        using var archive = new Archive(file);
        if (archive.Holds("xl/workbook.xml"))
        {
            return ".xlsx";
        }

        return archive.Holds("doc.kml") ? ".kmz" : ".zip";
    }

    public static FeatureSource Open(SourceRequest request)
    {
        using var archive = new Archive(request.File);
        var members = Members(archive, request, _ => true);
        var names = NamesOf(members);

        // The only member may have layers of its own, and then the layer key is for it.
        var namesMember = members.Count > 1 || Spelling.Same(request.Spec.Layer ?? "", names[0]);
        var name = namesMember ? request.ChooseLayer(names) : names[0];
        var (member, format) = members[names.IndexOf(name)];
        var inner = namesMember ? request with { Spec = request.Spec with { Layer = null } } : request;
        var data = new Container(request.File, archive, member);
        if (format.Streams && FileHead.Of(data.Open).Extension() is { } content && Formats.Of(content) is { Streams: true } truer)
        {
            format = truer;
        }

        var source = Formats.Open(format, inner, data);
        if (namesMember || source.Layer is null)
        {
            source.Layer = namesMember ? name : request.ChooseLayer(names);
            source.Layers = names;
        }

        return source;
    }

    /// <summary>The member that holds a grid.</summary>
    public static string GridIn(Archive archive, SourceRequest request)
    {
        var members = Members(archive, request, format => format.IsGrid);
        var names = NamesOf(members);
        return members[names.IndexOf(request.ChooseLayer(names))].Member;
    }

    private static List<string> NamesOf(List<(string Member, Format Format)> members)
    {
        var stems = members.ConvertAll(each => Path.GetFileNameWithoutExtension(each.Member));
        return stems.Distinct().Count() == members.Count ? stems : members.ConvertAll(each => each.Member);
    }

    private static List<(string Member, Format Format)> Members(Archive archive, SourceRequest request, Func<Format, bool> fits)
    {
        var readable = new List<(string Member, Format Format)>();
        foreach (var name in archive.Names)
        {
            // A geodatabase is a folder, and a MapInfo table shares its extension with tab-separated text.
            var member = name.EndsWith(".gdbtable", StringComparison.OrdinalIgnoreCase) && name.Contains('/')
                ? name[..name.LastIndexOf('/')]
                : name;
            var extension = Path.GetExtension(member).ToLowerInvariant();
            var isMapInfo = extension == ".tab" && archive.Holds(Path.ChangeExtension(name, ".map"));
            if (Formats.Of(isMapInfo ? ".mif" : extension) is { } format && fits(format) && !readable.Exists(each => each.Member == member))
            {
                readable.Add((member, format));
            }
        }

        var tables = readable.FindAll(each => Formats.ExtensionOf(each.Member) is ".csv" or ".tsv");
        var workbooks = readable.FindAll(each => Formats.ExtensionOf(each.Member) is ".xlsx" or ".xlsm");
        var notes =
            readable.FindAll(each => each.Format.Gdal is null && Formats.ExtensionOf(each.Member) is ".txt" or ".json" or ".dat" or ".tab");
        var data = readable.Except(workbooks).Except(notes).ToList();
        var direct = data.FindAll(each => each.Format is { Streams: true, Gdal: null });
        bool HoldsNamed(List<(string Member, Format Format)> members) =>
            request.Spec.Layer is { } layer && NamesOf(members).Exists(name => Spelling.Same(name, layer));

        // A tier is used only if those before it are empty, or the study names one of its members.
        List<(string Member, Format Format)>[] tiers = [direct.Count > tables.Count ? direct : [], data, notes, workbooks];
        return Array.Find(tiers, HoldsNamed) ?? Array.Find(tiers, tier => tier.Count > 0) ?? throw request.Error(
            $"nothing in it can be read as this layer. It holds {Spelling.List(archive.Names)}. Unpack it, and name the layer's file.");
    }
}
