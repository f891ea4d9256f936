using NetTopologySuite.Geometries;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>An OpenStreetMap extract as a study's layers. The file is parsed once, however many roles it fills.</summary>
internal sealed class OsmLayers
{
    private static readonly LayerRole[] Roles =
        [LayerRole.Areas, LayerRole.Dwellings, LayerRole.Sites, LayerRole.Roads, LayerRole.Coverage, LayerRole.Land];

    private readonly List<OsmFeature> _all;

    /// <summary>Those that are not land alone.</summary>
    private readonly List<OsmFeature> _features;
    private readonly OsmPeople _people;

    /// <summary>What reading the file found, which every role that it fills repeats, whichever thread read it.</summary>
    private readonly List<Notice> _notices = [];

    private OsmLayers(SourceRequest request)
    {
        _all = OsmExtract.Read(
            request with { Notices = _notices },
            tags => OsmTags.IsWanted(tags) || OsmLand.IsLand(tags),
            tags => OsmTags.IsRoad(tags) || OsmLand.IsLine(tags));
        _features = _all.FindAll(feature => OsmTags.IsWanted(feature.Tags));
        _people = new OsmPeople(_features);
    }

    /// <summary>The roles that an extract fills: those that the study does not, and for which it has anything.</summary>
    public static List<LayerRole> RolesFor(StudyDefinition definition, SourceRequest request)
    {
        // Census zones already hold everyone, and other people data may reach beyond the extract.
        bool Given(LayerRole role) => definition.LayersOf(role).Count > 0;
        var open = Array.FindAll(Roles, role => !Given(role) && role switch
        {
            LayerRole.Land => false,
            LayerRole.Areas => !Given(LayerRole.Census),
            LayerRole.Coverage => !Given(LayerRole.Census) && !(Given(LayerRole.Areas) && Given(LayerRole.Dwellings)),
            _ => true,
        });
        var layers = InputFiles.Guard(request.File, () => Of(request));
        var filled = open.Where(role => layers.Has(role, request)).ToList();
        if (open.Except(filled).Where(role => role != LayerRole.Coverage).Select(StudyDefinition.TableOf).ToList() is { Count: > 0 } empty)
        {
            request.Warn(
                NoticeCode.IncompleteData,
                $"it holds no {string.Join(" or ", empty)}. Check that it is a full extract of the right place.");
        }

        // A study's own land adds to the extract's, so that a layer of reserves cannot make the lakes vanish.
        if (layers._all.Exists(OsmLand.HasKind))
        {
            filled.Add(LayerRole.Land);
        }
        else if (open.Length == 0)
        {
            request.Note(NoticeCode.KeyWithoutEffect, "it is not used, since the study's own layers fill every role.");
        }

        return filled;
    }

    public static ListedFeatures Open(SourceRequest request)
    {
        var names = Array.ConvertAll(Roles, StudyDefinition.TableOf);
        var features = Of(request).Build(Roles[Array.IndexOf(names, request.ChooseLayer(names))], request);
        features.Credit = InputFile.OpenStreetMapCredit;
        return features;
    }

    private static OsmLayers Of(SourceRequest request)
    {
        lock (request.Parsed)
        {
            if (!request.Parsed.TryGetValue(request.File.Full, out var layers))
            {
                request.Parsed[request.File.Full] = layers = new OsmLayers(request);
            }

            return (OsmLayers)layers;
        }
    }

    private bool Has(LayerRole role, SourceRequest request) => Build(role, request with { Notices = [] }).Count > 0;

    private ListedFeatures Build(LayerRole role, SourceRequest request)
    {
        var layer = new ListedFeatures(request.File.Given)
        {
            Crs = "EPSG:4326",
            Layer = StudyDefinition.TableOf(role),
            Layers = Array.ConvertAll(Roles, StudyDefinition.TableOf),
        };

        request.Notices.AddRange(_notices);

        // The indexes are built on first use, which is not safe from two threads.
        lock (_people)
        {
            Action add = role switch
            {
                LayerRole.Areas => () => _people.AddSettlements(layer, request),
                LayerRole.Dwellings => () => _people.AddDwellings(layer, request),
                LayerRole.Coverage => () => _people.AddCoverage(layer, _features, request),
                LayerRole.Land => () => OsmLand.Add(layer, _all, request),
                LayerRole.Sites => () => OsmSites.Add(_features, layer, request),
                _ => () => AddRoads(layer, request),
            };
            add();
        }

        return layer;
    }

    private void AddRoads(ListedFeatures layer, SourceRequest request)
    {
        foreach (var road in _features.Where(feature => feature.Shape.Dimension == Dimension.Curve && OsmTags.IsRoad(feature.Tags)))
        {
            var oneWay = OsmTags.IsOneWay(key => road[key]);
            var isDual = OsmTags.IsHalfOfDual(key => road[key]);
            var lanes = OsmTags.Leading(road["lanes"], 20);
            layer.Set("name", road["ref"] ?? road["name"]);
            layer.Set("class", isDual ? "dual" : road["highway"]);
            layer.Set("lanes_each_way", oneWay ? lanes : Math.Ceiling((lanes ?? 2) / 2));
            layer.Set("surface", road["surface"]);
            layer.Set("public", OsmTags.IsPrivate(road.Tags) ? "no" : null);
            layer.Add(road.Shape, road.Id, road.Noun);
        }

        request.Note(
            NoticeCode.CountMissing,
            "its roads have no traffic counts, so each takes the default flow of its class.");
    }
}
