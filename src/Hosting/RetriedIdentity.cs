using Azure.Core;
using Azure.Identity;
using Sddf.Storage;

namespace Sddf.Hosting;

/// <summary>
/// An Azure identity whose failure to get a token counts as an outage of the store, and so is waited out.
/// </summary>
internal sealed class RetriedIdentity(TokenCredential identity) : TokenCredential
{
    public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
        GetTokenAsync(requestContext, cancellationToken).AsTask().GetAwaiter().GetResult();

    public override async ValueTask<AccessToken> GetTokenAsync(
        TokenRequestContext requestContext,
        CancellationToken cancellationToken
    )
    {
        try
        {
            return await identity.GetTokenAsync(requestContext, cancellationToken);
        }
        catch (AuthenticationFailedException error)
        {
            throw new StoreUnavailableException("No Azure identity could sign in.", error);
        }
    }
}
