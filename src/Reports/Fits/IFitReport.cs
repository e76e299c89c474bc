namespace Sddf.Reports.Fits;

/// <summary>The files of one fit, or of one for each period.</summary>
internal interface IFitReport
{
    Digest Write(IOutput output);

    void WritePage(IOutput output);
}
