namespace RouteScreen.Analysis;

/// <summary>Reasons why a cloud may go further than its field shows. Those of several fields combine with |.</summary>
[Flags]
internal enum CloudDoubts
{
    None = 0,

    /// <summary>Harm reached the edge of the grid.</summary>
    AtEdge = 1,

    /// <summary>Harm reached cells with no ground level.</summary>
    InGap = 2,

    /// <summary>Harm ran down a valley in a stream too few cells wide.</summary>
    NarrowValley = 4,

    /// <summary>The whole harmful cloud is only a few cells across.</summary>
    SmallCloud = 8,

    /// <summary>Harm was still reaching further when the run ended.</summary>
    StillSpreading = 16,

    /// <summary>The ground led harm to land that the population data does not cover. Only screening looks for this.</summary>
    BeyondData = 32,
}
